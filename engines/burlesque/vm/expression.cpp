#include "engines/burlesque/vm/expression.h"

#include "engines/burlesque/vm/machine.h"

namespace burdiff::burlesque::vm {
namespace {

/// One unit of fuel pays for so many pairs of a character of the expression and one of the text.
constexpr std::uint64_t kPairsPerFuel = 65536;

[[noreturn]] void lack_in_expressions(const std::string& what) {
  unsupported("this engine's regular expressions lack " + what);
}

std::string ascii_of(const Value& string) {
  const Text::View text = Text::view(string);
  if (std::any_of(text.begin(), text.end(), [](char32_t c) { return c == 0 || c > 127; })) {
    lack_in_expressions("NUL and text beyond ASCII");
  }
  return {text.begin(), text.end()};
}

}  // namespace

std::shared_ptr<const regex::Expression> LastExpression::compile(const Budget& budget,
                                                                 const std::string& source) {
  if (compiled_ && source == source_) return compiled_;
  try {
    compiled_ = std::make_shared<const regex::Expression>(source, budget.total());
  } catch (const regex::Refusal& refusal) {
    if (refusal.kind == regex::Refusal::Kind::unsupported) lack_in_expressions(refusal.feature);
    if (refusal.kind == regex::Refusal::Kind::too_large) too_large();
    bad_arguments("the regular expression does not parse");
  }
  source_ = source;
  return compiled_;
}

Search::Search(Machine& machine, const Value& expression, const Value& text)
    : machine_(machine),
      text_(ascii_of(text)),
      expression_length_(length_of(expression)),
      compiled_(machine.last_expression.compile(machine.budget, ascii_of(expression))) {}

bool Search::find(std::size_t start, std::size_t origin) {
  std::uint64_t pairs = 0;
  if (__builtin_mul_overflow(expression_length_, text_.size() - start, &pairs)) too_large();
  machine_.spend(pairs / kPairsPerFuel);
  origin_ = origin;
  groups_ = compiled_->search(text().substr(origin), start - origin);
  return !groups_.empty();
}

std::string_view Search::group(std::size_t index) const {
  return text().substr(origin_ + groups_[index].start, groups_[index].end - groups_[index].start);
}

}  // namespace burdiff::burlesque::vm
