// Every value is an `unsigned` that is already cut to its width, so no arithmetic overflows and no index
// leaves its array.
#include "engines/typed_bur/c/actions.h"

#include <fmt/compile.h>

#include <stdexcept>

namespace burdiff::typed_bur::c {
namespace {

std::string literal(std::size_t value) { return fmt::format(FMT_COMPILE("{:#x}u"), value); }

struct Action {
  const Program& program;
  Stretch& stretch;
  Side side;

  void operator()(const Push& push) const { stretch.push(side, literal(push.value), push.wide); }
  void operator()(const Address& address) const { (*this)(Push{program.data[address.datum].address, true}); }
  void operator()(const Quote& quote) const {
    (*this)(Push{program.functions[quote.function].address, true});
  }

  void operator()(const Copy& copy) const { arrange({stretch.pop(side, copy.bytes)}, {0, 0}); }
  void operator()(const Widen& /*widen*/) const { stretch.push(side, pop_value(1), true); }
  void operator()(const Part& part) const { stretch.push(side, {stretch.pop(side, 2)[part.high ? 0 : 1]}); }

  void operator()(const Offset& offset) const {
    push_wrapped(fmt::format("{} + {}", pop_value(2), offset.bytes), true);
  }

  void operator()(const Index& index) const {
    std::string pointer = index.index_on_top ? "" : pop_value(2);
    const std::string count = pop_value(index.wide_index ? 2 : 1);
    if (index.index_on_top) pointer = pop_value(2);
    push_wrapped(fmt::format("{} + {} * {}", pointer, count, index.stride), true);
  }

  void operator()(const Instruction& instruction) const {
    const bool wide = instruction.wide;
    const int n = wide ? 2 : 1;
    const auto take = [&](const std::vector<int>& sizes) { return operands(sizes, instruction.keep); };
    const auto values = [&](const std::vector<int>& sizes) { return values_of(take(sizes)); };
    switch (instruction.operation) {
      case Operation::pop: return arrange(take({n}), {});
      case Operation::nip: return arrange(take({n, n}), {1});
      case Operation::swp: return arrange(take({n, n}), {1, 0});
      case Operation::rot: return arrange(take({n, n, n}), {1, 2, 0});
      case Operation::dup: return arrange(take({n}), {0, 0});
      case Operation::ovr: return arrange(take({n, n}), {0, 1, 0});
      case Operation::sth:
        return stretch.push(side == Side::working ? Side::returning : Side::working, take({n})[0]);
      case Operation::equ: return compare(values({n, n}), "==");
      case Operation::neq: return compare(values({n, n}), "!=");
      case Operation::gth: return compare(values({n, n}), ">");
      case Operation::lth: return compare(values({n, n}), "<");
      case Operation::inc: return push_wrapped(values({n})[0] + " + 1", wide);
      case Operation::add: return push_wrapped(infix(values({n, n}), "+"), wide);
      case Operation::sub: return push_wrapped(infix(values({n, n}), "-"), wide);
      case Operation::mul: return push_wrapped(infix(values({n, n}), "*"), wide);
      case Operation::bit_and: return push_exact(infix(values({n, n}), "&"), wide);
      case Operation::ora: return push_exact(infix(values({n, n}), "|"), wide);
      case Operation::eor: return push_exact(infix(values({n, n}), "^"), wide);
      case Operation::div: return divide(values({n, n}), wide);
      case Operation::sft: return shift(values({n, 1}), wide);
      case Operation::ldz: return load("ram", values({1})[0], 0xFF, wide);
      case Operation::dei: return read_port(values({1})[0], wide);
      case Operation::lda: return load("ram", values({2})[0], 0xFFFF, wide);
      case Operation::stz: return store(values({n, 1}), 0xFF, wide);
      case Operation::sta: return store(values({n, 2}), 0xFFFF, wide);
      case Operation::deo: return write_port(values({n, 1}), wide);
      case Operation::brk:
      case Operation::jsr: break;
    }
    throw std::logic_error("an instruction of control is no action");
  }

  void operator()(const auto& /*control*/) const { throw std::logic_error("a node of control is no action"); }

 private:
  using Values = std::vector<std::string>;

  /// Both the sizes and the operands go from the deepest up.
  [[nodiscard]] std::vector<Cells> operands(const std::vector<int>& sizes, bool keep) const {
    std::vector<Cells> taken(sizes.size());
    for (std::size_t i = sizes.size(); i-- > 0;) taken[i] = stretch.pop(side, sizes[i]);
    if (keep) {
      for (const Cells& cells : taken) stretch.push(side, cells);
    }
    return taken;
  }

  [[nodiscard]] Values values_of(const std::vector<Cells>& taken) const {
    Values values;
    values.reserve(taken.size());
    for (const Cells& cells : taken) values.push_back(stretch.value_of(cells));
    return values;
  }

  [[nodiscard]] std::string pop_value(int bytes) const { return stretch.value_of(stretch.pop(side, bytes)); }

  void arrange(const std::vector<Cells>& taken, std::initializer_list<std::size_t> order) const {
    for (const std::size_t i : order) stretch.push(side, taken[i]);
  }

  void push_exact(const std::string& expression, bool wide) const {
    stretch.push(side, stretch.define(expression), wide);
  }

  void push_wrapped(const std::string& expression, bool wide) const {
    push_exact(fmt::format("({}) & {}", expression, wide ? "0xffff" : "0xff"), wide);
  }

  static std::string infix(const Values& v, std::string_view sign) {
    return fmt::format("{} {} {}", v[0], sign, v[1]);
  }

  void compare(const Values& v, std::string_view sign) const {
    // Compilers warn of a variable that is compared with itself, or might be below 0.
    if (v[0] == v[1]) return stretch.push(side, literal(sign == "==" ? 1 : 0), false);
    if ((sign == "<" && v[1] == literal(0)) || (sign == ">" && v[0] == literal(0)))
      return stretch.push(side, literal(0), false);
    push_exact(infix(v, sign), false);
  }

  void divide(const Values& v, bool wide) const {
    push_exact(fmt::format("tb_quotient({}, {})", v[0], v[1]), wide);
  }

  void shift(const Values& v, bool wide) const {
    push_wrapped(fmt::format("{0} >> ({1} & 15) << ({1} >> 4)", v[0], v[1]), wide);
  }

  static std::string after(const std::string& address, unsigned last) {
    return fmt::format("({} + 1) & {:#x}", address, last);
  }

  /// `last` is the highest address that the instruction can name.
  void keep_off_code(const std::string& address, unsigned last, bool wide) const {
    if (last < kRomStart) return;
    const std::size_t first = wide ? kRomStart - 1 : kRomStart;
    stretch.add(
        fmt::format("if ({} - {:#x} < {:#x}) goto address_limit;", address, first, program.code_end - first));
  }

  void load(std::string_view array, const std::string& address, unsigned last, bool wide) const {
    keep_off_code(address, last, wide);
    const std::string first = fmt::format("m->{}[{}]", array, address);
    push_exact(wide ? fmt::format("{} << 8 | m->{}[{}]", first, array, after(address, last)) : first, wide);
  }

  void store(const Values& v, unsigned last, bool wide) const {
    keep_off_code(v[1], last, wide);
    stretch.add(fmt::format("m->ram[{}] = {}{};", v[1], v[0], wide ? " >> 8" : ""));
    if (wide) stretch.add(fmt::format("m->ram[{}] = {} & 0xff;", after(v[1], last), v[0]));
  }

  void read_port(const std::string& port, bool wide) const {
    stretch.add(fmt::format("m->ports[4] = {}, m->ports[5] = {};", stretch.depth_now(Side::working),
                            stretch.depth_now(Side::returning)));
    load("ports", port, 0xFF, wide);
  }

  void write_port(const Values& v, bool wide) const {
    const auto write = [&](const std::string& port, const std::string& byte) {
      stretch.add(fmt::format("if (!tb_deo(m, {}, {})) goto output_limit;", port, byte));
    };
    write(v[1], wide ? v[0] + " >> 8" : v[0]);
    if (wide) write(after(v[1], 0xFF), v[0] + " & 0xff");
  }
};

}  // namespace

void act(const Program& program, const Node& node, Stretch& stretch) {
  std::visit(Action{program, stretch, node.on_return_stack ? Side::returning : Side::working}, node.form);
}

}  // namespace burdiff::typed_bur::c
