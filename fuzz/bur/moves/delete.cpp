// ~@f #1! !v ; ~@, #2! #3! ~$a? @f@ !v ;       Functions, stretches of code, runs that leave the stack as
// ~@, #2! #3! ~$a? !v ;                        it was, and a value together with its distant use.
// ~@, #2! !v ;
#include <array>

#include "fuzz/bur/moves/moves.h"

namespace burdiff::bur {
namespace {

/// On both stacks together. A call's is not known, and is taken as 0.
int growth_of(const Instruction& instruction) {
  constexpr std::array<int, std::variant_size_v<Operation>> kGrowth{1, 1, -1, -1, 0, 0, -2, -1};
  return kGrowth[instruction.operation.index()];
}

int growth_of_main_stack(const Instruction& instruction) {
  return growth_of(instruction) + (std::holds_alternative<Fetch>(instruction.operation) ? 1 : 0) -
         (std::holds_alternative<Divide>(instruction.operation) ? 1 : 0);
}

/// Drops the marked functions and the calls of them, in one sweep however many they are.
std::string without_functions(Program program, const std::vector<bool>& dropped) {
  std::vector<std::uint32_t> renumbered(dropped.size());
  std::vector<Function> kept;
  for (std::size_t i = 0; i < dropped.size(); ++i) {
    renumbered[i] = static_cast<std::uint32_t>(kept.size());
    if (dropped[i]) continue;
    Function& function = kept.emplace_back(Function{program.functions[i].name, {}, {}});
    for (Instruction instruction : program.functions[i].body) {
      std::uint32_t* callee = callee_in(instruction);
      if (callee != nullptr && dropped[*callee]) continue;
      if (callee != nullptr) *callee = renumbered[*callee];
      function.body.push_back(instruction);
    }
  }
  program.functions = std::move(kept);
  return print(program);
}

}  // namespace

Candidate drop_unused_functions(const Program& program, std::size_t number) {
  if (number > 0) return std::nullopt;
  std::vector<bool> unused(program.functions.size(), true);
  unused[program.main] = false;
  for (std::size_t caller = program.main + 1; caller-- > 0;) {
    for (const Instruction& instruction : program.functions[caller].body) {
      if (const std::uint32_t* callee = callee_in(instruction); callee != nullptr && !unused[caller])
        unused[*callee] = false;
    }
  }
  return without_functions(program, unused);
}

Candidate delete_functions(const Program& program, std::size_t number) {
  const auto slice = nth_slice(program.functions.size(), number);
  if (!slice) return std::nullopt;
  std::vector<bool> dropped(program.functions.size());
  for (std::size_t i = slice->first; i < slice->first + slice->count; ++i) dropped[i] = i != program.main;
  return without_functions(program, dropped);
}

Candidate delete_slices(const Program& program, std::size_t number) {
  constexpr std::size_t kSmallest = 4;  // Below this, delete_balanced guesses better.
  std::size_t total = 0;
  for (const Function& function : program.functions) total += function.body.size();
  const auto slice = nth_slice(total, number, std::max(kSmallest, total / 32));
  if (!slice) return std::nullopt;
  Program smaller = program;
  std::size_t at = 0;
  for (Function& function : smaller.functions) {
    std::erase_if(function.body,
                  [&](const Instruction& /*instruction*/) { return at++ - slice->first < slice->count; });
  }
  return print(smaller);
}

/// For each instruction, the runs that end there: the longest and the shortest that leave nothing, the
/// shortest that leaves only quotients, the shortest that leaves one value (which a literal then replaces),
/// and the instruction alone.
Candidate delete_balanced(const Program& program, std::size_t number) {
  enum Kind : std::uint8_t { kLongest, kShortest, kQuotients, kValue, kAlone, kKinds };
  const auto place = place_of(program, number / kKinds);
  if (!place) return std::nullopt;
  const std::size_t kind = number % kKinds;
  const Body& body = program.functions[place->function].body;
  std::size_t count = kind == kAlone ? 1 : 0;
  int growth = 0;
  for (std::size_t length = 1; length <= place->index + 1 && (count == 0 || kind == kLongest); ++length) {
    growth += (kind == kQuotients ? growth_of_main_stack : growth_of)(body[place->index + 1 - length]);
    if (length > 1 && growth == (kind == kValue ? 1 : 0)) count = length;
  }
  if (count == 0) return kNotApplicable;
  Program smaller = program;
  replace_range(smaller.functions[place->function].body, place->index + 1 - count, count,
                kind == kValue ? Body{{Push{0}, {}}} : Body{});
  return print(smaller);
}

/// An instruction, and one of the few before it that undoes its effect on the stack.
Candidate delete_pairs(const Program& program, std::size_t number) {
  constexpr std::size_t kPartners = 4;
  const auto place = place_of(program, number / kPartners);
  if (!place) return std::nullopt;
  const Body& body = program.functions[place->function].body;
  std::size_t skip = number % kPartners;
  for (std::size_t partner = place->index; partner-- > 0;) {
    if (growth_of(body[partner]) + growth_of(body[place->index]) != 0 || skip-- > 0) continue;
    Program smaller = program;
    replace_range(smaller.functions[place->function].body, place->index, 1);
    replace_range(smaller.functions[place->function].body, partner, 1);
    return print(smaller);
  }
  return kNotApplicable;
}

}  // namespace burdiff::bur
