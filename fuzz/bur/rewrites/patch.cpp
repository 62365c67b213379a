#include "fuzz/bur/rewrites/patch.h"

#include <algorithm>
#include <bit>
#include <set>

namespace burdiff::bur::rewrites {
namespace {

constexpr std::uint32_t kBarriers = 3;

/// Gives short names that nothing in the program has yet.
class FreshNames {
 public:
  explicit FreshNames(const Program& program) : taken_(program.variables.begin(), program.variables.end()) {
    for (const Function& function : program.functions) taken_.insert(function.name);
  }

  std::string next() {
    while (!taken_.insert("z" + short_name(count_)).second) ++count_;
    return "z" + short_name(count_++);
  }

 private:
  std::set<std::string> taken_;
  std::size_t count_ = 0;
};

void append(Body& body, const Body& more) { body.insert(body.end(), more.begin(), more.end()); }

bool is_called(const Program& program, std::uint32_t function) {
  return std::ranges::any_of(program.functions, [&](const Function& caller) {
    return std::ranges::any_of(caller.body, [&](const Instruction& instruction) {
      const std::uint32_t* callee = callee_in(instruction);
      return callee != nullptr && *callee == function;
    });
  });
}

}  // namespace

Patch::Patch(const Program& original)
    : program(original),
      one_(static_cast<std::uint32_t>(original.variables.size())),
      setter_(static_cast<std::uint32_t>(original.functions.size())) {}

void Patch::insert(std::uint32_t function, std::size_t index, const Body& code) {
  append(inserted_[{function, index}], code);
}

void Patch::hide_literal(std::uint32_t function, std::size_t index) {
  const double value = std::get<Push>(program.functions[function].body[index].operation).value;
  const auto next = static_cast<std::uint32_t>(one_ + 2 + constants_.size());
  hidden_[{function, index}] =
      constants_.try_emplace(std::bit_cast<std::uint64_t>(value), next).first->second;
}

Body Patch::never_call(std::uint32_t function) const {
  return {{Load{one_}}, {Push{2}}, {CallIf{Comparison::equal, function}}};
}

Body Patch::barrier(Barrier kind) const { return never_call(setter_ + 1 + static_cast<std::uint32_t>(kind)); }

Body Patch::idle() const { return {{Load{one_}}, {Store{one_ + 1}}}; }

Function Patch::setter() const {
  Function function;
  for (const auto& [bits, variable] : constants_)
    append(function.body, {{Push{std::bit_cast<double>(bits)}}, {Store{variable}}});
  append(function.body, {{Load{one_ + 1}}, {Store{one_}}, {Push{1}}, {Store{one_ + 1}}});
  append(function.body, {{Load{one_}}, {Push{0}}, {CallIf{Comparison::equal, setter_}}});
  return function;
}

/// It calls itself, so that it is not inlined, and changes the guard, so that one test says nothing of the
/// next.
Function Patch::barrier_function(Barrier kind) const {
  Function function{.body = barrier(kind)};
  for (std::uint32_t variable = 0; variable < one_ && kind != Barrier::runs; ++variable) {
    append(function.body, {{Load{variable}}, {Print{}}});
    if (kind == Barrier::changes_all) append(function.body, {{Load{one_}}, {Store{variable}}});
  }
  append(function.body, {{Load{one_}}, {Print{}}, {Push{3}}, {Store{one_}}});
  return function;
}

/// A main that is called again must not pay for the setter again.
Body Patch::opening() const {
  if (is_called(program, program.main))
    return {{Load{one_}}, {Push{0}}, {CallIf{Comparison::equal, setter_}}};
  return {{Push{0}}, {Store{one_ + 1}}, {Call{setter_}}};
}

Program Patch::apply() const {
  constexpr std::uint32_t kAdded = 1 + kBarriers;
  FreshNames names(program);
  Program result;
  result.variables = program.variables;
  while (result.variables.size() < one_ + 2 + constants_.size()) result.variables.push_back(names.next());
  result.functions = {setter(), barrier_function(Barrier::runs), barrier_function(Barrier::reads_all),
                      barrier_function(Barrier::changes_all)};
  for (Function& added : result.functions) added.name = names.next();
  result.main = program.main + kAdded;

  for (std::uint32_t function = 0; function < setter_; ++function) {
    const Function& original = program.functions[function];
    Body body = function == program.main ? opening() : Body{};
    for (std::size_t index = 0; index <= original.body.size(); ++index) {
      if (const auto more = inserted_.find({function, index}); more != inserted_.end())
        append(body, more->second);
      if (index == original.body.size()) break;
      const auto hidden = hidden_.find({function, index});
      body.push_back(hidden == hidden_.end() ? original.body[index] : Instruction{Load{hidden->second}});
    }
    result.functions.push_back({original.name, std::move(body)});
  }

  // The added functions move to the top, where all can call them.
  std::set<std::uint32_t> needed;
  for (std::uint32_t function = 0; function < result.functions.size(); ++function) {
    for (Instruction& instruction : result.functions[function].body) {
      std::uint32_t* callee = callee_in(instruction);
      if (callee == nullptr) continue;
      *callee = *callee >= setter_ ? *callee - setter_ : *callee + kAdded;
      if (*callee != function) needed.insert(*callee);
    }
  }
  for (std::uint32_t function = kBarriers; function > 0; --function) {
    if (!needed.contains(function)) remove_function(result, function);
  }
  return result;
}

}  // namespace burdiff::bur::rewrites
