// Forms that stand for other items, such as `m{+.}` for `{+.}m[`. Text that only begins like one is names.
#include <algorithm>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/syntax/reading/reader.h"

namespace burdiff::burlesque {
namespace {

constexpr std::u32string_view kAfterPercentName = U"%=!?<>:";
constexpr std::u32string_view kAfterKeywordName = U"@%=!?<>: \t\n\r";
constexpr std::u32string_view kAfterFancyName = U"@%=!?<>:() ,{}[]\\\t\n\r";

Item built_in(std::u32string_view name) { return {Name{name[0], name.size() > 1 ? name[1] : 0}}; }
Item boxed(Item item) { return {BlockLiteral{{std::move(item)}}}; }

/// The items, and then the built-ins that `names` spells with two characters each.
Item group(Items items, std::u32string_view names = U"") {
  for (; !names.empty(); names.remove_prefix(2)) items.push_back(built_in(names));
  return {BlockLiteral{std::move(items), BlockLiteral::Kind::group}};
}

Item assignment(std::u32string name, Item value) {
  return group({{Quotation{{std::move(value)}}}, {std::move(name)}}, U"sv");
}

/// A name that is too long for a built-in is a variable's.
Item call_of(std::u32string name) {
  if (name.size() <= 2) return built_in(name);
  return group({{std::move(name)}}, U"gve!");
}

std::size_t size_of(const Item& item) {
  return std::visit(
      [](const auto& form) {
        std::size_t size = 1;
        if constexpr (requires { form.items; }) {
          for (const Item& inner : form.items) size += size_of(inner);
        }
        if constexpr (requires { form.size(); }) size += form.size() / 16;
        if constexpr (requires { form.digits; }) size += form.digits.size() / 16;
        if constexpr (requires { form.spelling; }) size += form.spelling.size() / 16;
        return size;
      },
      item.form);
}

}  // namespace

std::optional<Item> Reader::shorthand() {
  constexpr std::u32string_view kStarts = U"%ymfrko`bcgps";
  if (patience_ == 0 || kStarts.find(peek()) == std::u32string_view::npos) return std::nullopt;
  const Reader start = *this;
  try {
    std::optional<Item> result = any_shorthand();
    if (auto* form = result ? std::get_if<BlockLiteral>(&result->form) : nullptr) {
      for (const char32_t c : start.rest_.substr(0, start.rest_.size() - rest_.size()))
        append_utf8(form->spelling, c);
    }
    return result;
  } catch (const Fault&) {
    const std::size_t left = patience_ - std::min(patience_, start.rest_.size() - rest_.size() + 16);
    *this = start;
    patience_ = left;
    return std::nullopt;
  }
}

std::optional<Item> Reader::any_shorthand() {
  const char32_t first = peek();
  if (first == '%') return percent_form();
  if (first == 'o' && is_at_digit(1)) return repetition();
  if (rest_.starts_with(U"``")) return long_name();
  if (peek(1) == '{' && (first == 'm' || first == 'f' || first == 'r')) {
    take();
    return group({nested(&Reader::block), {Name{first, '['}}});
  }
  if (accept(U"y")) {
    Items items;
    do items.push_back(nested(&Reader::item));
    while (!accept(U"Y"));
    return Item{Quotation{std::move(items)}};
  }
  if (first == 'k' && !separates_items(peek(1))) {
    take();
    Items parts;
    while (parts.size() < 3) parts.push_back(nested(&Reader::item));
    return group({built_in(U"J"), parts[0], built_in(U"j"), parts[2], parts[1]});
  }
  if (accept(U"`F")) return group({boxed(nested(&Reader::item))}, U"fn");
  if (accept(U"`M")) {
    const Item code = boxed(nested(&Reader::item));
    const std::size_t size = size_of(code);
    if (size > patience_) throw Fault{};
    patience_ -= size;
    return group({code, built_in(U"m["), code}, U"f[");
  }
  return keyword_form();
}

std::optional<Item> Reader::keyword_form() {
  if (accept(U"call")) return group({{word(kAfterKeywordName)}}, U"gve!");
  if (accept(U"get")) return group({{word(kAfterKeywordName)}}, U"gv");
  if (accept(U"proc")) {
    std::u32string name = word(kAfterKeywordName);
    skip_spaces();
    return assignment(std::move(name), nested(&Reader::block));
  }
  if (accept(U"set")) {
    std::u32string name = word(kAfterKeywordName);
    skip_spaces();
    expect(U"to");
    return group({nested(&Reader::block), built_in(U"c!"), {std::move(name)}}, U"sv");
  }
  if (accept(U"fancy")) return group(nested(&Reader::fancy_body));
  if (!accept(U"begin lisp")) return std::nullopt;
  Items forms;
  do forms.push_back(nested(&Reader::lisp_form));
  while (!accept(U"end lisp"));
  return group(std::move(forms));
}

Item Reader::percent_form() {
  take();
  if (peek() == ':') {
    take();
    Items items;
    do items.push_back(nested(&Reader::item));
    while (items.size() % 2 == 0 || items.size() < 3 || !accept(U"V"));
    return {BlockLiteral{std::move(items), BlockLiteral::Kind::map}};
  }
  std::u32string name = word(kAfterPercentName, peek() != '=');
  if (accept(U"!")) return group({{std::move(name)}}, U"gve!");
  if (accept(U"?")) return group({{std::move(name)}}, U"gv");
  expect(U"=");
  return assignment(std::move(name), nested(&Reader::item));
}

Item Reader::repetition() {
  std::size_t count = 0;
  for (take(); is_at_digit();) count = std::min<std::size_t>(count * 10 + (take() - '0'), 1 << 30);
  if (separates_items(peek())) throw Fault{};
  const Item repeated = nested(&Reader::item);
  const std::size_t size = count * size_of(repeated);
  if (size > patience_) throw Fault{};
  patience_ -= size;
  return group(Items(count, repeated));
}

Item Reader::long_name() {
  take();
  take();
  return call_of(word(U" \r\n\t"));
}

Item Reader::lisp_form() {
  expect(U"(");
  std::u32string name = word(U" \r\n\t");
  skip_spaces();
  Items items;
  while (!accept(U")")) {
    items.push_back(nested(peek() == '('   ? &Reader::lisp_form
                           : peek() == '{' ? &Reader::block
                                           : &Reader::datum));
  }
  items.push_back(call_of(std::move(name)));
  return group(std::move(items));
}

Items Reader::fancy_body() {
  Items items;
  do items.push_back(nested(&Reader::fancy_statement));
  while (after_fancy_name() == '(' || after_fancy_name() == ':' || !accept(U"end"));
  return items;
}

Item Reader::fancy_statement() {
  if (accept(U"\\")) return nested(&Reader::item);
  const bool assigns = after_fancy_name() == ':';
  if (!assigns && (after_fancy_name() == '(' || !accept(U"def"))) return fancy_value();
  std::u32string name = word(kAfterFancyName);
  skip_spaces();
  expect(assigns ? U":=" : U":");
  if (!assigns) return assignment(std::move(name), {BlockLiteral{nested(&Reader::fancy_body)}});
  const Item code{BlockLiteral{{nested(&Reader::fancy_statement), built_in(U"bx")}}};
  return group({code, built_in(U"c!"), {std::move(name)}}, U"sv");
}

Item Reader::fancy_value() {
  Item value;
  if (after_fancy_name() == '(') {
    std::u32string name = word(kAfterFancyName);
    skip_spaces();
    expect(U"(");
    Items items;
    while (!accept(U")")) items.push_back(nested(&Reader::fancy_value));
    items.push_back({std::move(name)});
    // The Map on the side stack holds the call's own variables.
    value = group(std::move(items), U"gvnmPpe!P_");
  } else {
    value = nested(peek() == '{' ? &Reader::block : &Reader::datum);
  }
  skip_spaces();
  accept(U",");
  return value;
}

char32_t Reader::after_fancy_name() const {
  std::size_t end = std::min(rest_.find_first_of(kAfterFancyName), rest_.size());
  if (end == 0) return Cursor::kEnd;
  while (separates_items(peek(end))) ++end;
  return peek(end);
}

std::u32string Reader::word(std::u32string_view ends, bool is_needed) {
  std::u32string text;
  while (peek() != Cursor::kEnd && peek() != 0 && ends.find(peek()) == std::u32string_view::npos)
    text += take();
  if (text.empty() && is_needed) throw Fault{};
  return text;
}

}  // namespace burdiff::burlesque
