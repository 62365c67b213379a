#include "fuzz/bur/same_tree.h"

#include <algorithm>
#include <bit>

namespace burdiff::bur {
namespace {

struct SameOperation {
  const Program& left;
  const Program& right;

  bool operator()(Push a, Push b) const {
    return std::bit_cast<std::uint64_t>(a.value) == std::bit_cast<std::uint64_t>(b.value);
  }
  bool operator()(Load a, Load b) const { return left.variables[a.variable] == right.variables[b.variable]; }
  bool operator()(Store a, Store b) const {
    return left.variables[a.variable] == right.variables[b.variable];
  }
  bool operator()(Divide a, Divide b) const { return a.reversed == b.reversed; }
  bool operator()(Fetch /*a*/, Fetch /*b*/) const { return true; }
  bool operator()(Call a, Call b) const { return a.function == b.function; }
  bool operator()(CallIf a, CallIf b) const {
    return a.comparison == b.comparison && a.function == b.function;
  }
  bool operator()(Print a, Print b) const { return a.as_byte == b.as_byte && a.line_feed == b.line_feed; }
  bool operator()(auto /*a*/, auto /*b*/) const { return false; }
};

}  // namespace

bool same_tree(const Program& a, const Program& b) {
  const auto same_instruction = [&](const Instruction& x, const Instruction& y) {
    return std::visit(SameOperation{a, b}, x.operation, y.operation);
  };
  const auto same_function = [&](const Function& x, const Function& y) {
    return x.name == y.name &&
           std::equal(x.body.begin(), x.body.end(), y.body.begin(), y.body.end(), same_instruction);
  };
  return a.main == b.main && std::equal(a.functions.begin(), a.functions.end(), b.functions.begin(),
                                        b.functions.end(), same_function);
}

}  // namespace burdiff::bur
