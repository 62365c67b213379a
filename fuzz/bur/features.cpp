#include "fuzz/bur/features.h"

#include <array>
#include <cmath>

#include "fuzz/bur/edits.h"

namespace burdiff::bur {
namespace {

struct FeatureCollector {
  std::set<std::string>& features;

  void operator()(Push push) const {
    const double size = std::abs(push.value);
    if (std::signbit(push.value)) features.insert(size == 0 ? "minus zero" : "negative number");
    if (size >= 128) features.insert(size >= 0x1p31 ? "huge number" : "large number");
    if (size != std::trunc(size)) features.insert(size < 1e-4 ? "tiny number" : "fraction");
  }
  void operator()(Load /*load*/) const { features.insert("variable"); }
  void operator()(Store /*store*/) const { features.insert("variable"); }
  void operator()(Fetch /*fetch*/) const { features.insert("fetch"); }
  void operator()(Call /*call*/) const { features.insert("call"); }
  void operator()(Divide divide) const {
    features.insert(divide.reversed ? "reversed division" : "division");
  }
  void operator()(CallIf call) const {
    constexpr std::array kNames{"if equal", "if greater", "if less", "if at least", "if at most"};
    features.insert(kNames[static_cast<std::size_t>(call.comparison)]);
  }
  void operator()(Print print) const {
    features.insert(print.as_byte ? "print byte" : "print number");
    if (print.line_feed) features.insert("line feed");
  }
};

}  // namespace

std::size_t count_tokens(const Program& program) {
  std::size_t tokens = 0;
  for (const Function& function : program.functions) tokens += 2 + function.body.size();
  return tokens;
}

std::set<std::string> features_of(const Program& program) {
  std::set<std::string> features;
  for (std::uint32_t function = 0; function < program.functions.size(); ++function) {
    if (calls_itself(program, function)) features.insert("recursion");
    for (const Instruction& instruction : program.functions[function].body)
      std::visit(FeatureCollector{features}, instruction.operation);
  }
  return features;
}

}  // namespace burdiff::bur
