// A word is a C function of `w`, the working stack's depth, and `base`, the return stack's. Return addresses
// are native, but each call sets two bytes of the return stack aside, so calls nest at most 128 deep.
#include "engines/typed_bur/c/emitter.h"

#include <fmt/core.h>

#include <array>

#include "engines/typed_bur/c/actions.h"
#include "engines/typed_bur/c/names.h"

namespace burdiff::typed_bur::c {
namespace {

constexpr std::string_view kParameters = "tb_machine* m, tb_depth w, tb_depth base";

/// The labels by which a function ends the run.
constexpr std::array<std::pair<std::string_view, std::string_view>, 4> kEndings{
    {{"stack_limit", "TB_STACK_LIMIT"},
     {"address_limit", "TB_ADDRESS_LIMIT"},
     {"output_limit", "TB_OUTPUT_LIMIT"},
     {"out_of_fuel", "TB_OUT_OF_FUEL"}}};

bool touches_return_stack(const Step& step) {
  if (step.kind != Step::Kind::act) return false;
  const auto* instruction = std::get_if<Instruction>(&step.node->form);
  return step.node->on_return_stack || (instruction != nullptr && instruction->operation == Operation::sth);
}

/// Writes one group of the plan.
class GroupWriter {
 public:
  GroupWriter(const Plan& plan, const std::string& prefix, const std::vector<std::string>& names)
      : plan_(plan), prefix_(prefix), names_(names) {}

  std::string write(const std::vector<std::size_t>& group) {
    for (const std::size_t function : group) write_function(function);
    if (group.size() == 1) {
      return fmt::format("// {}\nstatic tb_depth {}({}) {{\n{}}}\n\n", comment_on(group[0]), name(group[0]),
                         kParameters, body(""));
    }
    const std::string shared = fmt::format("{}group{}", prefix_, group[0]);
    std::string entries = "  switch (entry) {\n";
    std::string callers;
    for (const std::size_t function : group) {
      entries += fmt::format("    case {0}: goto enter{0};\n", function);
      callers += fmt::format("// {}\nstatic UNUSED tb_depth {}({}) {{ return {}(m, w, base, {}); }}\n\n",
                             comment_on(function), name(function), kParameters, shared, function);
    }
    return fmt::format(
        "// Words that tail-call one another.\nstatic tb_depth {}({}, int entry) {{\n{}}}\n\n{}", shared,
        kParameters, body(entries + "  }\n"), callers);
  }

 private:
  [[nodiscard]] const std::string& name(std::size_t function) const { return names_[function]; }
  [[nodiscard]] std::string comment_on(std::size_t function) const {
    return as_comment(plan_.program.functions[function].name);
  }

  [[nodiscard]] std::string body(const std::string& entries) const {
    std::string text = "  UNUSED tb_depth r = base;\n";
    for (int i = 0; i < locals_; ++i) text += fmt::format("{}t{}", i == 0 ? "  UNUSED unsigned " : ", ", i);
    if (locals_ > 0) text += ";\n";
    text += "  if (base > 256) goto stack_limit;\n" + entries + code_;
    for (const auto& [label, end] : kEndings) {
      if (jumps_to(text, label)) text += fmt::format("{}:\n  return tb_stop(m, {});\n", label, end);
    }
    return text;
  }

  static bool jumps_to(const std::string& text, std::string_view label) {
    return text.find(fmt::format(") goto {};\n", label)) != std::string::npos;
  }

  void write_function(std::size_t function) {
    const Steps& steps = plan_.steps[function];
    function_ = function;
    may_bury_ = std::ranges::any_of(steps, touches_return_stack);
    // Whatever is jumped to lies on a cycle of tail calls, and so makes one.
    if (std::ranges::any_of(steps, [](const Step& step) { return step.kind == Step::Kind::tail_call; }))
      code_ += fmt::format("enter{}:\n", function);
    std::string mentioned;
    for (const Step& step : steps) {
      if (step.kind == Step::Kind::mention) {
        // Only a file that stands alone is ever read.
        if (prefix_.empty() && mentioned.size() < 80) mentioned += " " + comment_on(step.target);
        continue;
      }
      if (!step.joined) end_stretch();
      if (words_.size() < 80) words_ += mentioned;
      mentioned.clear();
      write_step(step);
    }
  }

  void write_step(const Step& step) {
    switch (step.kind) {
      case Step::Kind::act: return write_node(*step.node);
      case Step::Kind::mention: return;
      case Step::Kind::label: code_ += label(step.target) + ":\n"; return;
      case Step::Kind::jump: return control(fmt::format("goto {};", label(step.target)));
      case Step::Kind::jump_if_zero: {
        const std::string flag = stretch_.value_of(stretch_.pop(Side::working, 1));
        return control(fmt::format("if (!{}) goto {};", flag, label(step.target)));
      }
      case Step::Kind::take_fuel: return control("if (!m->fuel--) goto out_of_fuel;");
      case Step::Kind::tail_call:
        if (!may_bury_) return control(fmt::format("goto enter{};", step.target));
        // With its return address buried, the word must come back here to fail.
        control(fmt::format("if (r == base) goto enter{};", step.target));
        [[fallthrough]];
      case Step::Kind::call: {
        const Function& callee = plan_.program.functions[step.target];
        return call(name(step.target) +
                    (callee.never_returns && !callee.takes_fuel ? "(m, w, r)" : "(m, w, r + 2)"));
      }
      case Step::Kind::leave:
        if (may_bury_) control("if (r != base) goto stack_limit;");
        return control("return w;");
    }
  }

  void write_node(const Node& node) {
    const auto* instruction = std::get_if<Instruction>(&node.form);
    if (instruction != nullptr && instruction->operation == Operation::brk) {
      control("return tb_halt(m, w);");
    } else if (instruction != nullptr && instruction->operation == Operation::jsr) {
      const Cells address = stretch_.pop(Side::working, 2);
      if (instruction->keep) stretch_.push(Side::working, address);
      call(fmt::format("{}call_quote(m, w, r + 2, {})", prefix_, stretch_.value_of(address)));
    } else {
      act(plan_.program, node, stretch_);
      if (instruction != nullptr && instruction->operation == Operation::deo)
        control("if (m->system_calls && (w = tb_call_system(m, w, r)) == TB_ENDED) return TB_ENDED;");
    }
  }

  [[nodiscard]] std::string label(std::size_t number) const {
    return fmt::format("l{}_{}", function_, number);
  }

  void call(const std::string& expression) {
    control(fmt::format("if ((w = {}) == TB_ENDED) return TB_ENDED;", expression));
  }

  /// A statement that needs the stacks up to date.
  void control(const std::string& statement) {
    end_stretch();
    code_.append("  ").append(statement) += '\n';
  }

  void end_stretch() {
    if (!words_.empty()) code_.append("  //").append(words_) += '\n';
    words_.clear();
    locals_ = std::max(locals_, stretch_.finish(code_));
  }

  const Plan& plan_;
  const std::string& prefix_;
  const std::vector<std::string>& names_;
  std::size_t function_ = 0;
  bool may_bury_ = false;
  Stretch stretch_;
  /// The inlined words in the stretch.
  std::string words_;
  std::string code_;
  int locals_ = 0;
};

std::string quote_caller(const Plan& plan, const std::string& prefix, const std::vector<std::string>& names) {
  std::string cases;
  for (std::size_t i = 0; i < plan.steps.size(); ++i) {
    if (const std::uint16_t address = plan.program.functions[i].address; address != 0)
      cases += fmt::format("    case {:#x}: return {}(m, w, base);\n", address, names[i]);
  }
  return fmt::format(
      R"(static tb_depth {}call_quote(tb_machine* m, UNUSED tb_depth w, UNUSED tb_depth base, unsigned address) {{
  switch (address) {{
{}    default: return tb_stop(m, TB_ADDRESS_LIMIT);
  }}
}}

)",
      prefix, cases);
}

std::string entry_point(const Plan& plan, const std::string& prefix, const std::string& main) {
  std::string text = fmt::format("void {}run(tb_machine* m) {{\n", prefix);
  for (const Datum& datum : plan.program.data) {
    text += fmt::format("  // {:#x}: {}\n", datum.address, as_comment(datum.name));
    if (datum.initial.empty()) continue;
    text += fmt::format("  static const unsigned char at{:x}[] = {{", datum.address);
    for (std::size_t i = 0; i < datum.initial.size(); ++i)
      text += fmt::format("{}{},", i % 24 == 23 ? "\n    " : "", datum.initial[i]);
    text += fmt::format("}};\n  tb_place(m, {0:#x}, at{0:x}, {1});\n", datum.address, datum.initial.size());
  }
  return text + fmt::format("  m->code_end = {:#x};\n  tb_run_vectors(m, {}(m, 0, 0), {}call_quote);\n}}\n",
                            plan.program.code_end, main, prefix);
}

}  // namespace

std::string translate(const Plan& plan, const std::string& prefix, SharedWords& words) {
  const auto [names, is_written] = words.name_functions(plan, prefix);
  std::string text;
  for (std::size_t i = 0; i < plan.steps.size(); ++i) {
    if (!plan.steps[i].empty() && !is_written[i])
      text += fmt::format("static tb_depth {}({});\n", names[i], kParameters);
  }
  text += "\n" + quote_caller(plan, prefix, names);
  for (const auto& group : plan.groups) {
    if (!is_written[group[0]]) text += GroupWriter(plan, prefix, names).write(group);
  }
  return text + entry_point(plan, prefix, names[0]);
}

}  // namespace burdiff::typed_bur::c
