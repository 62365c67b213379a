#include "fuzz/hurgusburgus/kit.h"

#include "engines/hurgusburgus/syntax/printer.h"
#include "fuzz/hurgusburgus/generator.h"
#include "fuzz/hurgusburgus/observer.h"
#include "fuzz/hurgusburgus/phrases.h"
#include "fuzz/kit/outline.h"
#include "fuzz/kit/slices.h"

namespace burdiff::hurgusburgus {
namespace {

Outline outline_of(const Code& code) {
  Outline twigs;
  for (const Instruction& instruction : code) {
    twigs.push_back(instruction.code ? Twig{"{", "}", outline_of(*instruction.code)}
                                     : Twig{print({instruction})});
  }
  return twigs;
}

std::vector<std::string> simpler_than(const Twig& twig) {
  std::vector<std::string> texts{"x", "(0)", "(1)", "o"};
  if (twig.text[0] == '(') {
    const int byte = std::stoi(twig.text.substr(1));
    for (const int smaller : {byte / 2, byte & 128, std::max(byte - 1, 0)})
      texts.push_back("(" + std::to_string(smaller) + ")");
  }
  if (twig.text[0] != '[') return texts;
  std::vector<std::size_t> starts{1};
  for (std::size_t i = 1; i < twig.text.size(); ++i) {
    if (twig.text[i] == ',' || twig.text[i] == ']') starts.push_back(i + 1);
  }
  for (std::size_t i = 0; const auto slice = nth_slice(starts.size() - 1, i); ++i) {
    const std::string rest = twig.text.substr(starts[slice->first + slice->count]);
    texts.push_back(twig.text.substr(0, starts[slice->first]) + (rest.empty() ? "]" : rest));
  }
  return texts;
}

const Code& code_of(const burdiff::Program& program) { return *static_cast<const Program&>(program).code; }

/// Only for parts that run straight to a last `@`, and leave nothing in the deque.
std::optional<std::string> one_after_another(std::span<const burdiff::Program* const> parts) {
  std::string text;
  for (const burdiff::Program* part : parts) {
    const std::string& source = part->source->text;
    const std::size_t end = source.find_first_of("@;#pn");
    if (end == std::string::npos || source.substr(end) != "@\n" || source.find("?@") != std::string::npos)
      return std::nullopt;
    const Outcome outcome = observe(*part, {.request = {.fuel = source.size()}}, Profile::exact).outcome;
    if (outcome.status != Status::halted || std::get<std::string>(outcome.state[0].value) != "[]")
      return std::nullopt;
    text += source.substr(0, end);
  }
  return text + "@\n";
}

}  // namespace

Kit kit() {
  const Grammar grammar{
      .outline = [](const burdiff::Program& program) { return outline_of(code_of(program)); },
      .print = [](const Outline& twigs) { return print_twigs(twigs, "") + "\n"; },
      .simpler = simpler_than,
      .snippet = [](Random& random) { return phrase(random.below(kPhraseKinds), random); }};
  Kit kit{.language = "hurgusburgus",
          .fuel = 1000,
          .rules = &rules().table,
          .observe = observe,
          .join = one_after_another,
          .generate = generate,
          .trivial_program = "(52)(50)oo@\n",
          .trivial_output = "42"};
  add_mutators(kit, grammar);
  add_moves(kit, grammar);
  kit.workloads = {
#include "workloads.inc"
  };
  return kit;
}

}  // namespace burdiff::hurgusburgus
