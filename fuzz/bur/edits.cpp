#include "fuzz/bur/edits.h"

#include <algorithm>

namespace burdiff::bur {

std::uint32_t* callee_in(Instruction& instruction) {
  if (auto* call = std::get_if<Call>(&instruction.operation)) return &call->function;
  if (auto* call = std::get_if<CallIf>(&instruction.operation)) return &call->function;
  return nullptr;
}

const std::uint32_t* callee_in(const Instruction& instruction) {
  return callee_in(const_cast<Instruction&>(instruction));
}

std::uint32_t* variable_in(Instruction& instruction) {
  if (auto* load = std::get_if<Load>(&instruction.operation)) return &load->variable;
  if (auto* store = std::get_if<Store>(&instruction.operation)) return &store->variable;
  return nullptr;
}

namespace {

bool calls(const Instruction& instruction, std::uint32_t function) {
  const std::uint32_t* callee = callee_in(instruction);
  return callee != nullptr && *callee == function;
}

void renumber_from(Program& program, std::uint32_t first, int shift) {
  for (Function& caller : program.functions) {
    for (Instruction& instruction : caller.body) {
      if (std::uint32_t* callee = callee_in(instruction); callee != nullptr && *callee >= first)
        *callee += shift;
    }
  }
  if (program.main >= first) program.main += shift;
}

}  // namespace

bool calls_itself(const Program& program, std::uint32_t function) {
  const Body& body = program.functions[function].body;
  return std::any_of(body.begin(), body.end(),
                     [&](const Instruction& instruction) { return calls(instruction, function); });
}

void remove_function(Program& program, std::uint32_t function) {
  program.functions.erase(program.functions.begin() + function);
  for (Function& caller : program.functions) {
    std::erase_if(caller.body, [&](const Instruction& instruction) { return calls(instruction, function); });
  }
  renumber_from(program, function, -1);
}

void insert_function(Program& program, std::uint32_t at, Function function) {
  renumber_from(program, at, 1);
  program.functions.insert(program.functions.begin() + at, std::move(function));
}

void name_plainly(Program& program) {
  std::size_t names = 0;
  for (std::string& variable : program.variables) variable = short_name(names++);
  for (std::size_t i = 0; i < program.functions.size(); ++i) {
    if (i != program.main) program.functions[i].name = short_name(names++);
  }
}

bool is_operand(const Instruction& instruction) {
  return std::holds_alternative<Push>(instruction.operation) ||
         std::holds_alternative<Load>(instruction.operation);
}

Comparison mirrored(Comparison comparison) {
  switch (comparison) {
    case Comparison::greater: return Comparison::less;
    case Comparison::less: return Comparison::greater;
    case Comparison::greater_equal: return Comparison::less_equal;
    case Comparison::less_equal: return Comparison::greater_equal;
    case Comparison::equal: break;
  }
  return comparison;
}

std::size_t count_tokens(const Program& program) {
  std::size_t tokens = 0;
  for (const Function& function : program.functions) tokens += 2 + function.body.size();
  return tokens;
}

std::string short_name(std::size_t number) {
  std::string name;
  for (++number; number > 0; number = (number - 1) / 26)
    name.insert(name.begin(), static_cast<char>('a' + (number - 1) % 26));
  return name;
}

}  // namespace burdiff::bur
