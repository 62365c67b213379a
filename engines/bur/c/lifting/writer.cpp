// Each atom becomes a local of type bur_int. It is worked out where it is first needed, and checks for itself
// that it is defined and does not overflow. Any check that fails returns 0.
#include "engines/bur/c/lifting/writer.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "engines/bur/c/loop_emitter.h"

namespace burdiff::bur::c {

/// The body of one C function.
class SummaryWriter::Body {
 public:
  /// With a loop, the inputs are its array `v`. With none, they are read from the machine.
  Body(SummaryWriter& writer, const IntegerLoop* loop)
      : writer_(writer), algebra_(writer.summariser_->algebra), loop_(loop) {}

  void line(std::string_view text) {
    constexpr std::size_t kMostBytes = 1 << 16;
    if (text_.size() > kMostBytes) throw Unliftable{"its C would be too long"};
    text_.append(2 * (open_.size() + (loop_ != nullptr ? 2 : 1)), ' ').append(text) += '\n';
  }

  void check(const std::vector<Guard>& guards) {
    for (const Guard& guard : guards) {
      const auto shared =
          std::mismatch(open_.begin(), open_.end(), guard.when.begin(), guard.when.end()).first;
      for (auto extra = open_.end() - shared; extra > 0; --extra) close();
      while (open_.size() < guard.when.size()) open(guard.when[open_.size()]);
      if (guard.holds.is == Condition::Is::defined) {
        atom(guard.holds.value.only_atom().first);
      } else {
        require(guard.holds);
      }
    }
    while (!open_.empty()) close();
  }

  std::string expression(const Polynomial& value) {
    std::string text;
    for (auto term = value.terms().rbegin(); term != value.terms().rend(); ++term) {
      const auto& [monomial, coefficient] = *term;
      text += coefficient < 0 ? (text.empty() ? "-" : " - ") : (text.empty() ? "" : " + ");
      text += product(monomial, std::abs(coefficient));
    }
    return text.empty() ? "0" : text;
  }

  std::string condition(const Condition& test) {
    const char* relation = test.is == Condition::Is::zero       ? "=="
                           : test.is == Condition::Is::not_zero ? "!="
                                                                : ">=";
    const std::int64_t offset = test.value.constant_term();
    const bool turned = test.is == Condition::Is::not_negative && !test.value.constant() &&
                        test.value.terms().back().second < 0;
    if (turned) return fmt::format("{} <= {}", expression(offset - test.value), offset);
    return fmt::format("{} {} {}", expression(test.value - offset), relation, -offset);
  }

  [[nodiscard]] std::string declarations(const std::string& indent) const {
    std::string text;
    for (const auto& [value, local] : locals_)
      text += fmt::format("{}{} = 0", text.empty() ? indent + "BUR_LOCAL " : ", ", local.name);
    for (const auto& [name, size] : arrays_) text += fmt::format(", {}_cells[{}]", name, size + 1);
    return text.empty() ? text : text + ";\n";
  }
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  struct Local {
    std::string name;
    /// The sets of conditions under which it has been worked out.
    std::vector<std::vector<Condition>> ready;
  };

  void open(const Condition& test) {
    line(fmt::format("if ({}) {{", condition(test)));
    enter(test);
  }

  void enter(const Condition& test) {
    open_.push_back(test);
    facts_.push_back(facts_.back().with(test));
  }

  void close(std::string_view text = "}") {
    open_.pop_back();
    facts_.pop_back();
    line(text);
  }

  void fail_unless(const std::string& test) { line(fmt::format("if (!({})) return 0;", test)); }

  void require(const Condition& holds) {
    if (algebra_.decide(holds, facts_.back()) == true) return;
    fail_unless(condition(holds));
    facts_.back().add(holds);
  }

  /// The local that holds a value. If it is not yet worked out on this path, `work_out` gets its name.
  template <typename WorkOut>
  std::string local(const Polynomial& value, const WorkOut& work_out) {
    Local& local = locals_[value];
    if (local.name.empty()) local.name = fmt::format("n{}", locals_.size());
    const auto is_open = [&](const Condition& test) {
      return std::find(open_.begin(), open_.end(), test) != open_.end();
    };
    for (const std::vector<Condition>& tests : local.ready) {
      if (std::all_of(tests.begin(), tests.end(), is_open)) return local.name;
    }
    work_out(local.name);
    local.ready.push_back(open_);
    return local.name;
  }

  /// No term exceeds 2^58, so that a polynomial's sum cannot overflow.
  std::string product(const Monomial& monomial, std::int64_t coefficient) {
    constexpr std::int64_t kLargestTerm = std::int64_t{1} << 58;
    if (monomial[0] == 0) return fmt::format("{}LL", coefficient);
    const Polynomial term(monomial, coefficient);
    const std::string first = atom(monomial[0]);
    const Monomial others{monomial[1], monomial[2], monomial[3]};
    const bool is_alone = others[0] == 0 && coefficient == 1;
    const std::string rest = product(others, coefficient);
    const Range range = algebra_.range(term, facts_.back());
    if (range.low >= -kLargestTerm && range.high <= kLargestTerm)
      return is_alone ? first : fmt::format("{} * ({})", first, rest);
    // The negated term is the key, since the term itself may be that of the unchecked atom.
    return local(-term, [&](const std::string& name) {
      fail_unless(fmt::format("bur_times({}, {}, &{})", first, rest, name));
    });
  }

  std::string atom(AtomId number) {
    const Atom& details = algebra_[number];
    if (details.kind == Atom::Kind::input && loop_ != nullptr) {
      return fmt::format(
          "v[{}]", std::find(loop_->cells.begin(), loop_->cells.end(), details.cell) - loop_->cells.begin());
    }
    if (details.kind == Atom::Kind::result)
      return fmt::format("{}_cells[{}]", atom(details.operands[0].only_atom().first), details.index);
    return local(Polynomial::of(number), [&](const std::string& name) { work_out(details, name); });
  }

  void assign(const std::string& name, const Polynomial& value) {
    line(fmt::format("{} = {};", name, expression(value)));
  }

  void work_out(const Atom& atom, const std::string& name) {
    const std::vector<Polynomial>& operands = atom.operands;
    switch (atom.kind) {
      case Atom::Kind::input:
        return fail_unless(fmt::format("bur_whole({}, &{})", cell(atom.cell.first), name));
      case Atom::Kind::unknown:
      case Atom::Kind::result: return line("return 0;");
      case Atom::Kind::positive_part:
        assign(name, operands[0]);
        return line(fmt::format("{0} = {0} < 0 ? 0 : {0};", name));
      case Atom::Kind::quotient:
      case Atom::Kind::remainder: {
        require({operands[1] - 1});
        const std::string dividend = expression(operands[0]);
        const std::string divisor = expression(operands[1]);
        const char* operation = atom.kind == Atom::Kind::quotient ? "floor" : "modulo";
        return line(fmt::format("{} = bur_{}({}, {});", name, operation, dividend, divisor));
      }
      case Atom::Kind::binomial:
        return fail_unless(
            fmt::format("bur_binomial({}, {}, &{})", expression(operands[0]), atom.index, name));
      case Atom::Kind::choice:
        open(atom.test());
        assign(name, operands[1]);
        close("} else {");
        enter(atom.test().negated());
        assign(name, operands[2]);
        return close();
      case Atom::Kind::whole:
        require(algebra_.simplified({operands[1], Condition::Is::zero}));
        [[fallthrough]];
      case Atom::Kind::bracket: return assign(name, operands[0]);
      case Atom::Kind::loop:
        for (std::size_t i = 0; i < operands.size(); ++i)
          assign(fmt::format("{}_cells[{}]", name, i), operands[i]);
        arrays_[name] = writer_.summariser_->loops[atom.index].cells.size();
        return fail_unless(fmt::format("{}({}_cells)", writer_.loop_name(atom.index), name));
    }
  }

  SummaryWriter& writer_;
  const Algebra& algebra_;
  const IntegerLoop* loop_;
  std::map<Polynomial, Local> locals_;
  /// For each local that stands for a run of an integer loop, how many cells the loop has.
  std::map<std::string, std::size_t> arrays_;
  /// The conditions of the `if` statements that are open, and what is known outside them and within each.
  std::vector<Condition> open_;
  std::vector<Facts> facts_{1};
  std::string text_;
};

std::string SummaryWriter::loop_name(std::size_t loop) {
  std::string name = fmt::format("{}loop{}", prefix_, loop);
  if (defined_loops_.contains(loop)) return name;
  const IntegerLoop& details = summariser_->loops[loop];
  Body body(*this, &details);
  body.check(details.guards);
  // All new values are worked out before any is stored, since one may be made from another's old value.
  for (std::size_t i = 0; i < details.next.size(); ++i)
    body.line(fmt::format("const bur_int next{} = {};", i, body.expression(details.next[i])));
  body.line(fmt::format("const int again = {};", body.condition(details.again)));
  for (std::size_t i = 0; i < details.next.size(); ++i) body.line(fmt::format("v[{0}] = next{0};", i));
  body.line("if (!again) return 1;");
  pending_ += fmt::format("BUR_SHORTCUT int {}(bur_int *v) {{\n  for (;;) {{\n{}{}  }}\n}}\n\n", name,
                          body.declarations("    "), body.text());
  defined_loops_.insert(loop);
  return name;
}

bool SummaryWriter::define(const std::string& name, const Lifted& lifted, std::string& text) {
  if (!lifted.summary) return false;
  const std::set<std::size_t> defined_before = defined_loops_;
  try {
    text += function_text(name, *lifted.summary, lifted.drops_variables);
    return true;
  } catch (const Unliftable&) {
    defined_loops_ = defined_before;
    pending_.clear();
    return false;
  }
}

std::string SummaryWriter::function_text(const std::string& name, const Summary& summary,
                                         bool drops_variables) {
  Body body(*this, nullptr);
  for (const std::string& test : entry_conditions(summary.depths, {}))
    body.line(fmt::format("if (!({})) return 0;", test));
  body.check(summary.guards);
  std::vector<std::string> stores;
  for (const auto& [start, value] : summary.written) {
    if (value.may_be_fraction())
      body.check({{{}, summariser_->algebra.simplified({value.excess, Condition::Is::zero})}});
    Place place = start;
    if (place.area != Area::variables) place.index += summary.growth[static_cast<int>(place.area)];
    stores.push_back(fmt::format("{} = (double)({});", cell(place), body.expression(value.floor)));
  }
  body.line(fmt::format("bur_owe(m, {});", drops_variables ? 1 : 0));
  for (const Area area : {Area::main, Area::math}) {
    for (const std::string& line : resizing(area, summary.growth[static_cast<int>(area)])) body.line(line);
  }
  for (const std::string& store : stores) body.line(store);
  return std::exchange(pending_, {}) +
         fmt::format("BUR_SUMMARY int {}(bur_machine *m) {{\n{}{}  return 1;\n}}\n\n", name,
                     body.declarations("  "), body.text());
}

}  // namespace burdiff::bur::c
