#include "engines/burlesque/vm/builtins.h"

#include <fmt/core.h>

#include <functional>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/vm/editing.h"
#include "engines/burlesque/vm/folds.h"
#include "engines/burlesque/vm/numbers.h"
#include "engines/burlesque/vm/textual.h"

namespace burdiff::burlesque::vm {
namespace {

template <Rule::Binary kRule>
void flipped(Budget& budget, Value& a, Value& b) {
  swap(a, b);
  kRule(budget, a, b);
}

template <typename Relation>
void holds(Budget& /*budget*/, Value& a, Value& b) {
  a = Value::of_truth(Relation()(a, b));
}

void keep_greater(Budget& /*budget*/, Value& a, Value& b) {
  if (!(a > b)) swap(a, b);
}

void keep_lesser(Budget& /*budget*/, Value& a, Value& b) {
  if (a > b) swap(a, b);
}

void keep_as_it_is(Budget& /*budget*/, Value& /*a*/) {}

struct Row {
  std::string_view name;
  /// Separated by commas, each with the top of the stack last. Or "= " and a definition.
  std::string_view signatures;
  Rule rule = keep_as_it_is;
};

constexpr std::string_view kWithADouble = "Double Double, Int Double, Double Int";

/// The first row that fits is used.
constexpr auto kRows = std::to_array<Row>({
    {".+", "Int Int", integer::add},
    {".+", kWithADouble, numbers::in_reals<std::plus<>>},
    {".+", "String String", editing::join<Text>},
    {".+", "Block Block", editing::join<List>},
    {".+", "Char Char", editing::pair<Text>},
    {".+", "String Char", editing::append<Text>},
    {".+", "String Int", editing::take<Text>},
    {".+", "Block Int", editing::take<List>},
    {".+", "Int String", flipped<editing::take<Text>>},
    {".+", "Int Block", flipped<editing::take<List>>},
    {".-", "Int Int", integer::subtract},
    {".-", kWithADouble, numbers::in_reals<std::minus<>>},
    {".-", "String String", editing::strip_end<Text>},
    {".-", "Block Block", editing::strip_end<List>},
    {".-", "String Int", editing::drop<Text>},
    {".-", "Block Int", editing::drop<List>},
    {".-", "Int String", flipped<editing::drop<Text>>},
    {".-", "Int Block", flipped<editing::drop<List>>},
    {".*", "Int Int", integer::multiply},
    {".*", kWithADouble, numbers::in_reals<std::multiplies<>>},
    {".*", "String Int, Block Int", editing::repeat<List>},
    {".*", "Char Int", editing::repeat<Text>},
    {".*", "String String", textual::join_reversed},
    {"./", "Int Int", integer::divide},
    {"./", kWithADouble, numbers::in_reals<std::divides<>>},
    {"./", "String String", editing::strip_start<Text>},
    {"./", "Block Block", editing::strip_start<List>},
    {".%", "Int Int", integer::modulo},
    {".%", "Block Block, Block Int, Int Block", Shape::each_pair},
    {"**", "Int Int", integer::power},
    {"**", "Double Double", numbers::real_power},
    {"**", "String String", editing::merge<Text>},
    {"**", "Block Block", editing::merge<List>},
    {"**", "Char", textual::code_point},
    {"_+", "Int Int, Double Double", editing::pair<List>},
    {"_+", "String String", editing::join<Text>},
    {"_+", "Block Block", editing::join<List>},
    {"_+", "Char Char", editing::pair<Text>},
    {"_+", "String Char", editing::append<Text>},
    {"_+", "Char String", flipped<editing::append<Text>>},
    {"_+", "String Int", textual::append_digits},
    {"_+", "Int String", flipped<textual::append_digits>},
    {"_+", "Block Any", editing::append<List>},
    {"+.", "Int", numbers::step<1>},
    {"+.", "Char", textual::next_character},
    {"+.", "String", editing::double_last<Text>},
    {"+.", "Block", editing::double_last<List>},
    {"-.", "Int", numbers::step<-1>},
    {"-.", "Char", textual::previous_character},
    {"-.", "String", editing::double_first<Text>},
    {"-.", "Block", editing::double_first<List>},
    {"J", "Any", Shape::duplicate},
    {"^^", "Any", Shape::duplicate},
    {"j", "Any Any", Shape::swap},
    {"\\/", "Any Any", Shape::swap},
    {"==", "Any Any", holds<std::equal_to<>>},
    {".>", "Any Any", holds<std::greater<>>},
    {".<", "Any Any", holds<std::less<>>},
    {">.", "Any Any", keep_greater},
    {"<.", "Any Any", keep_lesser},
    {">]", "Block", folds::greatest},
    {">]", "String", textual::greatest_character},
    {">]", "Int", numbers::greatest_digit},
    {"<]", "Block", folds::least},
    {"<]", "String", textual::least_character},
    {"<]", "Int", numbers::least_digit},
    {"n!", "Int", numbers::is_zero},
    {"<-", "String", editing::reverse<Text>},
    {"<-", "Block", editing::reverse<List>},
    {"<-", "Int", numbers::reverse_digits},
    {"<-", "Char", textual::invert_case},
    {"ln", "String", textual::lines},
    {"ln", "Int", numbers::count_digits},
    {"ln", "Block Block", editing::longer},
    {"WD", "String", textual::words},
    {"wd", "String", textual::fields},
    {"wd", "Block", folds::unwords},
    {"un", "Block", folds::unlines},
    {"[[", "Any Block", editing::intersperse<List>},
    {"[[", "Char String", editing::intersperse<Text>},
    {"+]", "Block Any", editing::prepend<List>},
    {"+]", "String Char", editing::prepend<Text>},
    {"m[", "Block Block, String Block", Shape::map},
    {"\\[", "Block", folds::concatenate},
    {"++", "Block", folds::sum},
    {"pd", "Block", folds::product},
    {"pd", "Int", numbers::as_real},
    {"pd", "Double", numbers::round_up},
    {"av", "Block", folds::average},
    {"av", "Double", numbers::round_down},
    {"r_", "Double Int", numbers::round_to_decimals},
    {"r_", "Block Int", Shape::each_pair},
    {"ps", "String", textual::read_code},
    {"ps", "Block", Shape::each},
    {"ra", "String", textual::read_array},
    {"ra", "Char", textual::is_space},
    {"ra", "Block", Shape::each},
    {"rd", "String", textual::read_real},
    {"rd", "Int, Double", numbers::as_real},
    {"rd", "Char", textual::is_letter},
    {"rd", "Block", Shape::each},
    {"ri", "String", textual::read_int},
    {"ri", "Int", keep_as_it_is},
    {"ri", "Double", numbers::round_down},
    {"ri", "Char", textual::is_letter_or_number},
    {"ri", "Block", Shape::each},
    {"sh", "Any", textual::make_pretty},
    {"Sh", "Any", textual::pretty_text},
    {"!=", "= ==n!"},
    {"R_", "= 0r_pd"},
    {"Su", "= {Sh}m[un"},
    {"uN", "= unsh"},
    {"wl", "= jlnjm[un"},
    {"WL", "= wlsh"},
    {"wL", "= (ps)+]WL"},
    {"ww", "= jWDjm[wd"},
    {"WW", "= wwsh"},
});

constexpr std::array<std::string_view, kTags + 1> kTypeNames{
    "Int", "Double", "Char", "built-in", "Int", "String", "Block", "Pretty", "quoted", "nothing"};

/// An empty type is no argument, so anything or nothing may be there.
bool type_admits(std::string_view type, std::size_t tag) {
  return type.empty() || (type == "Any" && tag != Builtin::kAbsent) || type == kTypeNames[tag];
}

void add_signature(Builtin& builtin, std::string_view signature, const Rule& rule) {
  builtin.signatures.push_back(signature);
  const std::size_t space = signature.find(' ');
  const bool is_pair = space != std::string_view::npos;
  const std::string_view below_type = signature.substr(0, is_pair ? space : 0);
  const std::string_view top_type = signature.substr(is_pair ? space + 1 : 0);
  for (std::size_t below = 0; below <= kTags; ++below) {
    if (!type_admits(below_type, below)) continue;
    for (std::size_t top = 0; top <= kTags; ++top) {
      const Rule*& chosen = builtin.rules[below][top];
      if (chosen == nullptr && type_admits(top_type, top)) chosen = &rule;
    }
  }
}

std::vector<Builtin> arrange_rows() {
  std::vector<Builtin> all;
  for (const Row& row : kRows) {
    if (all.empty() || all.back().name != row.name) {
      const auto index = static_cast<std::uint32_t>(all.size());
      all.push_back({.name = row.name, .alone = {{{Op::apply, index}, {Op::collect}}}});
    }
    Builtin& builtin = all.back();
    if (row.signatures.starts_with("= ")) {
      builtin.definition = row.signatures.substr(2);
      builtin.expansion = parse({.text = std::string(builtin.definition)}).items;
      continue;
    }
    for (std::size_t start = 0; start < row.signatures.size();) {
      const std::string_view signature =
          row.signatures.substr(start, row.signatures.find(',', start) - start);
      add_signature(builtin, signature, row.rule);
      start += signature.size() + 2;
    }
  }
  return all;
}

}  // namespace

void Builtin::refuse(std::size_t below, std::size_t top) const {
  bad_arguments(
      fmt::format("{} has no rule for {} on top of {}", name, kTypeNames[top], kTypeNames[below]).c_str());
}

std::span<const Builtin> builtins() {
  static const std::vector<Builtin> all = arrange_rows();
  return all;
}

const Builtin* find_builtin(Name name) {
  constexpr std::size_t kAscii = 128;
  // One more than the built-in's index, or 0.
  static const auto places = [] {
    std::array<std::array<std::uint8_t, kAscii>, kAscii> by_name{};
    std::uint8_t place = 0;
    for (const Builtin& builtin : builtins()) {
      by_name[builtin.name[0]][builtin.name.size() == 2 ? builtin.name[1] : 0] = ++place;
    }
    return by_name;
  }();
  const std::size_t place = name.first < kAscii && name.second < kAscii ? places[name.first][name.second] : 0;
  return place == 0 ? nullptr : &builtins()[place - 1];
}

}  // namespace burdiff::burlesque::vm
