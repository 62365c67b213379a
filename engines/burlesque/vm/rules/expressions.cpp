// Matching, replacing and splitting by regular expressions.
#include <memory>

#include "engines/burlesque/vm/display.h"
#include "engines/burlesque/vm/expression.h"
#include "engines/burlesque/vm/machine.h"
#include "engines/burlesque/vm/rules/rules.h"

namespace burdiff::burlesque::vm {
namespace {

Value text_between(Budget& budget, const Search& search, std::size_t start,
                   std::size_t end = std::string_view::npos) {
  return text_of(budget, search.text().substr(start, end - start));
}

/// Calls `visit` at each match, with where the one before it ended. Gives where the last ended.
template <typename Visit>
std::size_t each_match(Search& search, Visit visit) {
  std::size_t done = 0;
  for (std::size_t next = 0; next <= search.text().size() && search.find(next);) {
    visit(done);
    done = search.end();
    if (done == search.text().size()) break;
    next = done + (search.start() == done ? 1 : 0);
  }
  return done;
}

/// The same, but the text after each match is searched as if it were the whole.
template <typename Visit>
void each_match_afresh(Search& search, Visit visit) {
  for (std::size_t done = 0; search.find(done, done); done = search.end()) {
    if (search.start() == search.end()) without_end();
    visit(done);
  }
}

/// Pops two values, and pushes what `kRule` leaves in the first.
template <void (*kRule)(Machine&, Value&, Value&)>
void on_two(Machine& m) {
  Value b = m.stack.pop();
  Value a = m.stack.pop();
  kRule(m, a, b);
  m.stack.push(std::move(a));
}

void has_match(Machine& m, Value& a, Value& b) { a = Value::of_truth(Search(m, b, a).find(0)); }

void first_groups(Machine& m, Value& a, Value& b) {
  Search search(m, b, a);
  a = List::make(m.budget);
  if (!search.find(0)) return;
  for (std::size_t i = 1; i < search.groups(); ++i) push_back(a, text_of(m.budget, search.group(i)));
}

template <bool kWithMatch>
void around_first_match(Machine& m, Value& a, Value& b) {
  Search search(m, b, a);
  if (!search.find(0)) {
    a = list_of(m.budget, {a});
    return;
  }
  a = list_of(m.budget, {text_between(m.budget, search, 0, search.start())});
  if (kWithMatch) push_back(a, text_of(m.budget, search.group(0)));
  push_back(a, text_between(m.budget, search, search.end()));
}

void all_matches(Machine& m, Value& a, Value& b) {
  Search search(m, b, a);
  a = List::make(m.budget);
  each_match_afresh(search, [&](std::size_t /*done*/) { push_back(a, text_of(m.budget, search.group(0))); });
}

void replace_by_code(Machine& m) {
  const Value expression = m.stack.pop();
  const Value code = m.stack.pop();
  // The text before each match, and the match, in turn. The search is over before any code runs.
  Value parts = List::make(m.budget);
  {
    const auto search = std::make_unique<Search>(m, expression, m.stack.pop());
    each_match_afresh(*search, [&](std::size_t done) {
      push_back(parts, text_between(m.budget, *search, done, search->start()));
      push_back(parts, text_of(m.budget, search->group(0)));
    });
  }
  Value result = Text::make(m.budget);
  for (std::size_t i = 0; i < length_of(parts); i += 2) {
    const Value answer = required(m.answer(code, element_at(parts, i + 1)));
    extend(result, element_at(parts, i));
    extend(result, shown(m.budget, answer, 0));
  }
  m.stack.push(std::move(result));
}

void append_replacement(Budget& budget, Value& result, std::u32string_view model, const Search& search) {
  for (std::size_t i = 0; i < model.size();) {
    const std::size_t end =
        model[i] == '\\' ? std::min(model.find_first_not_of(U"0123456789", i + 1), model.size()) : i;
    if (end > i + 1) {
      std::size_t group = 0;
      for (++i; i < end; ++i) group = std::min(group * 10 + (model[i] - '0'), search.groups());
      if (group == search.groups()) bad_arguments("the expression has no such group");
      extend(result, text_of(budget, search.group(group)));
    } else {
      push_back(result, Value::of_character(model[i]));
      i += model.substr(i, 2) == U"\\\\" ? 2 : 1;
    }
  }
}

void replace_matches(Machine& m) {
  const Value c = m.stack.pop();
  const Value b = m.stack.pop();
  Value& a = *m.stack.claim(1);
  if (length_of(a) == 0) return;
  Search search(m, c, a);
  a = Text::make(m.budget);
  const std::size_t end = each_match(search, [&](std::size_t done) {
    extend(a, text_between(m.budget, search, done, search.start()));
    append_replacement(m.budget, a, characters_of(b), search);
  });
  extend(a, text_between(m.budget, search, end));
}

void split_at_matches(Machine& m, Value& a, Value& b) {
  if (length_of(b) == 0) {
    a = List::make(m.budget);
    return;
  }
  Search search(m, a, b);
  a = List::make(m.budget);
  const std::size_t end = each_match(
      search, [&](std::size_t done) { push_back(a, text_between(m.budget, search, done, search.start())); });
  push_back(a, text_between(m.budget, search, end));
}

}  // namespace

Rows expression_rows() {
  static constexpr auto kRows = std::to_array<Row>({
      {"~=", "String String", on_two<has_match>},
      {"=~", "String String", on_two<first_groups>},
      {"~&", "String String", on_two<around_first_match<true>>},
      {"~;", "String String", on_two<around_first_match<false>>},
      {"~?", "String String", on_two<all_matches>},
      {"~a", "String Code String", replace_by_code},
      {"R~", "String String String", replace_matches},
      {"sr", "String String", on_two<split_at_matches>},
  });
  return kRows;
}

}  // namespace burdiff::burlesque::vm
