#include "engines/bur/syntax/printer.h"

#include <fmt/core.h>

#include <array>
#include <charconv>

namespace burdiff::bur {
namespace {

struct OperationPrinter {
  const Program& program;
  std::string& text;

  void wrap(std::string_view before, std::string_view middle, char after) const {
    text += before;
    text += middle;
    text += after;
  }

  void operator()(Push push) const {
    std::array<char, 32> digits;
    const char* end = std::to_chars(digits.begin(), digits.end(), push.value).ptr;
    wrap("#", {digits.data(), end}, '!');
  }
  void operator()(Load load) const { wrap("~$", program.variables[load.variable], '!'); }
  void operator()(Store store) const { wrap("~$", program.variables[store.variable], '?'); }
  void operator()(Divide divide) const { text += divide.reversed ? "`114" : "`"; }
  void operator()(Fetch /*fetch*/) const { text += '?'; }
  void operator()(Call call) const { wrap("@", program.functions[call.function].name, '@'); }
  void operator()(CallIf call) const {
    constexpr std::array<std::string_view, 5> kOpeners{"‽=", "‽(", "‽)", "‽[", "‽]"};
    wrap(kOpeners[static_cast<std::size_t>(call.comparison)], program.functions[call.function].name, '*');
  }
  void operator()(Print print) const {
    text += '!';
    if (print.line_feed) text += 'v';
    if (print.as_byte) text += '.';
  }
};

}  // namespace

std::string print(const Program& program) {
  constexpr std::size_t kLineBytes = 90;
  std::string text;
  for (const Function& function : program.functions) {
    std::size_t line_start = text.size();
    text += "~@";
    text += function.name;
    for (const Instruction& instruction : function.body) {
      if (text.size() - line_start > kLineBytes) {
        line_start = text.size();
        text += "\n ";
      }
      text += ' ';
      std::visit(OperationPrinter{program, text}, instruction.operation);
    }
    text += " ;\n";
  }
  return text;
}

std::string print(const Program& program, const Operation& operation) {
  std::string text;
  std::visit(OperationPrinter{program, text}, operation);
  return text;
}

std::string Program::dump() const {
  constexpr std::array<std::string_view, std::variant_size_v<Operation>> kKinds{
      "push", "load", "store", "divide", "fetch", "call", "call-if", "print"};
  std::string text;
  for (const Function& function : functions) {
    text +=
        fmt::format("{}:{}\tfunction {}\n", function.position.line, function.position.column, function.name);
    for (const auto& [operation, position] : function.body) {
      text += fmt::format("{}:{}\t  {:8}{}\n", position.line, position.column, kKinds[operation.index()],
                          print(*this, operation));
    }
  }
  return text;
}

std::string Program::element_name(std::string_view fact, std::size_t index) const {
  if (fact == fact::kVariables && index < variables.size()) return "variable " + escape(variables[index]);
  return burdiff::Program::element_name(fact, index);
}

}  // namespace burdiff::bur
