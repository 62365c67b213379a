#include <fmt/core.h>

#include "engines/typed_bur/syntax/tree.h"

namespace burdiff::typed_bur {
namespace {

struct Dumper {
  const Program& program;
  std::string& text;
  std::size_t indent = 0;
  bool on_return_stack = false;

  void line(const std::string& words) const {
    text += fmt::format("{:{}}{}{}\n", "", indent, on_return_stack ? "r " : "", words);
  }

  void block(const std::string& title, const Body& body) const {
    line(title);
    for (const Node& node : body)
      std::visit(Dumper{program, text, indent + 2, node.on_return_stack}, node.form);
  }

  [[nodiscard]] std::string function(std::size_t index) const {
    return fmt::format("{}: {}", index, escape(program.functions[index].name));
  }

  void operator()(const Instruction& node) const {
    line(fmt::format("{}{}{}", name_of(node.operation), node.wide ? "2" : "", node.keep ? "k" : ""));
  }
  void operator()(const Push& node) const {
    line(fmt::format("push {}{}", node.value, node.wide ? "s" : ""));
  }
  void operator()(const Address& node) const { line("address of " + escape(program.data[node.datum].name)); }
  void operator()(const Quote& node) const { line("address of " + function(node.function)); }
  void operator()(const Copy& node) const { line(fmt::format("copy {} bytes", node.bytes)); }
  void operator()(const Widen& /*node*/) const { line("widen"); }
  void operator()(const Part& node) const { line(node.high ? "high byte" : "low byte"); }
  void operator()(const Offset& node) const { line(fmt::format("offset {}", node.bytes)); }
  void operator()(const Call& node) const { line("call " + function(node.function)); }
  void operator()(const Return& /*node*/) const { line("return"); }

  void operator()(const Index& node) const {
    line(fmt::format("index by the {} {}, stride {}", node.wide_index ? "short" : "byte",
                     node.index_on_top ? "on top" : "below", node.stride));
  }

  void operator()(const Choice& node) const {
    for (const Arm& arm : node.arms) {
      block(&arm == node.arms.data() ? "if" : "else if", arm.test);
      block("then", arm.body);
    }
    if (!node.otherwise.empty()) block("else", node.otherwise);
  }

  void operator()(const Loop& node) const {
    block(node.is_while ? "while" : "until", node.test);
    block("do", node.body);
  }
};

}  // namespace

std::string Program::dump() const {
  std::string text;
  const Dumper dumper{*this, text};
  for (std::size_t i = 0; i < functions.size(); ++i) {
    const Function& function = functions[i];
    dumper.block(dumper.function(i) + (function.inlined ? ", inlined" : "") +
                     (function.takes_fuel ? ", takes fuel" : ""),
                 function.body);
  }
  for (const Datum& datum : data)
    dumper.line(fmt::format("{:04x}: {}, {} bytes", datum.address, escape(datum.name), datum.size));
  return text;
}

}  // namespace burdiff::typed_bur
