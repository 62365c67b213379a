#include "engines/bur/c/emitter.h"

#include <array>
#include <cctype>

#include "engines/bur/c/lifting/writer.h"
#include "engines/bur/c/loop_emitter.h"

namespace burdiff::bur::c {
namespace {

/// A bound on one native frame, for any compiler: the temporaries, and as much again for spills and saved
/// registers.
constexpr std::uint64_t kFrameBytes = 2 * sizeof(double) * Block::kMostTemporaries;

/// Summaries call no Bur function, so only one has frames at a time. A thread that is made gets far more.
constexpr std::uint64_t kSummaryBytes = 16 << 10;

/// A name's letters and digits. They are only a hint to the reader: a number keeps C names apart, and
/// nothing else of the user's text reaches the C.
std::string hint(std::string_view name) {
  std::string letters;
  for (const char c : name.substr(0, 24)) {
    if (c > 0 && std::isalnum(c) != 0) letters += c;
  }
  return letters;
}

class RoutineEmitter {
 public:
  RoutineEmitter(const Plan& plan, std::uint32_t function, const std::vector<std::string>& names)
      : plan_(plan),
        function_(function),
        routine_(plan.routines[function]),
        names_(names),
        registers_(plan.registers && !routine_.retry),
        block_(registers_) {}

  /// If `has_summary`, the function NAME_summary has been defined.
  std::string emit(bool has_summary) {
    if (!routine_.sites.empty()) block_.line("bur_u64 depth = 0;");
    if (has_summary && routine_.is_recursive()) block_.line("bur_u64 tries = 0;");
    if (!routine_.descent_ways.empty()) block_.line("bur_u64 down = 0;");
    if (!routine_.ascent_ways.empty()) block_.line("bur_u64 back = 0;");
    if (routine_.is_recursive()) block_.label("enter");
    if (has_summary) write_summary_call();
    write_ways(routine_.descent_ways, "down", "~0ULL", routine_.tail_jump ? "" : "depth += n; ");
    if (routine_.descent)
      write_skip(block_, plan_, *routine_.descent, "~0ULL", routine_.tail_jump ? "" : "depth += n;");
    for (; at_ < routine_.body.size(); ++at_) {
      const Instruction& instruction = routine_.body[at_];
      position_ = instruction.position;
      if (!write_pair() && (registers_ || !write_as_one_call(instruction.operation)))
        std::visit([this](auto operation) { this->write(operation); }, instruction.operation);
      block_.settle();
    }
    if (has_summary && !routine_.sites.empty()) block_.label("leave");
    if (!routine_.sites.empty()) write_return();
    const std::string& name = names_[function_];
    if (!routine_.retry) return definition("static", name, block_);
    Block shortcut(false);
    write_retry(shortcut, *routine_.retry, name + "_in_full");
    return definition("BUR_FALLBACK", name + "_in_full", block_) + definition("BUR_SHORTCUT", name, shortcut);
  }

 private:
  static std::string definition(std::string_view kind, const std::string& name, Block& block) {
    return fmt::format("{} void {}(bur_machine *m) {{\n{}}}\n\n", kind, name, block.finish());
  }

  /// The summary does all that is left of the call. After a guard has failed, a later level may still pass
  /// it.
  void write_summary_call() {
    block_.line("if (bur_may_owe(m){} && {}_summary(m)) {};",
                routine_.is_recursive() ? " && bur_is_due(&tries)" : "", names_[function_],
                routine_.sites.empty() ? "return" : "goto leave");
    block_.fence();
  }

  /// `counter` is the local that counts the levels since the last long skip.
  void write_ways(const std::vector<Counted>& ways, std::string_view counter, std::string_view most,
                  std::string_view bookkeeping) {
    if (ways.empty()) return;
    block_.open(fmt::format("if (bur_is_due(&{}))", counter));
    for (const Counted& way : ways)
      write_skip(block_, plan_, way, most, fmt::format("{}if (n > 16) {} = 0;", bookkeeping, counter));
    block_.close();
  }

  /// Checks that an operand of a comparison does not depend on coins that are owed. A literal is never in
  /// doubt.
  [[nodiscard]] std::string known(const std::string& operand) const {
    return plan_.doubts && operand.starts_with('t') ? fmt::format("bur_known(m, {})", operand) : operand;
  }

  std::string pop() { return block_.pop(Side::main, position_); }

  [[nodiscard]] std::string variable(std::uint32_t index) const {
    return fmt::format("m->var[{} /* {} */].value", index, hint(plan_.program->variables[index]));
  }

  /// Writes two instructions as one call, if they are a common pair whose second cannot find its stack empty.
  bool write_pair() {
    if (at_ + 1 == routine_.body.size()) return false;
    const Operation& first = routine_.body[at_].operation;
    const Operation& second = routine_.body[at_ + 1].operation;
    const auto* push = std::get_if<Push>(&first);
    const auto* load = std::get_if<Load>(&first);
    const auto* store = std::get_if<Store>(&second);
    const auto* print = std::get_if<Print>(&second);
    if (push != nullptr && !registers_ && store != nullptr) {
      block_.line("bur_set(m, {}, {});", store->variable, literal(push->value));
    } else if (load != nullptr && print != nullptr && !print->as_byte) {
      block_.line("bur_show(m, {}, {});", load->variable, print->line_feed ? 1 : 0);
      block_.fence();
    } else {
      return false;
    }
    ++at_;
    return true;
  }

  /// Writes an instruction as one call, which is less to compile. Returns false if the run-time has no
  /// function for the instruction.
  bool write_as_one_call(const Operation& operation) {
    const std::uint64_t position = std::uint64_t{position_.line} << 32 | position_.column;
    if (const auto* push = std::get_if<Push>(&operation)) {
      block_.line("bur_literal(m, {});", literal(push->value));
    } else if (const auto* load = std::get_if<Load>(&operation)) {
      block_.line("bur_load(m, {});", load->variable);
    } else if (const auto* store = std::get_if<Store>(&operation)) {
      block_.line("bur_store(m, {}, {:#x});", store->variable, position);
    } else if (std::holds_alternative<Fetch>(operation)) {
      block_.line("bur_fetch(m, {:#x});", position);
    } else if (const auto* divide = std::get_if<Divide>(&operation);
               divide != nullptr && !routine_.reciprocals.contains(at_)) {
      block_.line("bur_quotient(m, {}, {:#x});", divide->reversed ? 1 : 0, position);
    } else if (const auto* print = std::get_if<Print>(&operation)) {
      block_.line("bur_print(m, {}, {:#x});", (print->as_byte ? 2 : 0) + (print->line_feed ? 1 : 0),
                  position);
    } else if (const auto* call = std::get_if<CallIf>(&operation)) {
      block_.open(
          fmt::format("if (bur_compare(m, {}, {:#x}))", static_cast<int>(call->comparison), position));
      write_call(call->function);
      block_.close();
    } else {
      return false;
    }
    return true;
  }

  void write(Push push) { block_.push(Side::main, literal(push.value)); }
  void write(Load load) { block_.push(Side::main, block_.hold(variable(load.variable))); }
  void write(Store store) { block_.line("{} = {};", variable(store.variable), pop()); }
  void write(Fetch /*fetch*/) { block_.push(Side::main, block_.pop(Side::math, position_)); }
  void write(Call call) { write_call(call.function); }

  void write(Divide divide) {
    const std::string a = pop();
    const std::string b = pop();
    if (const auto reciprocal = routine_.reciprocals.find(at_); reciprocal != routine_.reciprocals.end()) {
      const auto [high, low] = reciprocal->second;
      return block_.push(Side::math, block_.hold(fmt::format("bur_divide_ahead({}, {}, {}, {})", b, a,
                                                             literal(high), literal(low))));
    }
    block_.push(Side::math, block_.hold(fmt::format("bur_divide{}(m, {}, {})",
                                                    divide.reversed ? "_reversed" : "", b, a)));
  }

  void write(Print print) {
    const int line_feed = print.line_feed ? 1 : 0;
    if (print.as_byte) {
      block_.line("bur_print_byte(m, {}, {}, {}, {});", pop(), line_feed, position_.line, position_.column);
    } else {
      block_.line("bur_print_number(m, {}, {});", pop(), line_feed);
    }
    block_.fence();
  }

  void write(CallIf call) {
    constexpr std::array<std::string_view, 5> kOperators{"==", ">", "<", ">=", "<="};
    const std::string a = pop();
    const std::string b = pop();
    block_.open(
        fmt::format("if ({} {} {})", known(a), kOperators[static_cast<int>(call.comparison)], known(b)));
    write_call(call.function);
    block_.close();
  }

  void write_call(std::uint32_t callee) {
    block_.spend(1);
    if (callee == kInlined) return;
    block_.flush();
    if (callee != function_) {
      block_.line("{}(m);", names_[callee]);
      block_.fence();
    } else if (next_site_ == routine_.sites.size()) {
      block_.line("goto enter;");
    } else {
      if (routine_.frame_bits > 0) block_.line("bur_mark(m, {}, {});", next_site_, routine_.frame_bits);
      block_.line("++depth;");
      block_.line("goto enter;");
      block_.label(fmt::format("resume{}", next_site_++));
    }
  }

  void write_return() {
    block_.open("if (depth > 0)");
    block_.line("--depth;");
    if (routine_.ascent) write_skip(block_, plan_, *routine_.ascent, "depth", "depth -= n;");
    write_ways(routine_.ascent_ways, "back", "depth", "depth -= n; ");
    if (routine_.sites.size() == 1) {
      if (routine_.frame_bits > 0) block_.line("bur_unmark(m, {});", routine_.frame_bits);
      block_.line("goto resume0;");
    } else {
      block_.open(fmt::format("switch (bur_unmark(m, {}))", routine_.frame_bits));
      for (std::size_t site = 0; site < routine_.sites.size(); ++site)
        block_.line("case {0}: goto resume{0};", site);
      block_.close();
    }
    block_.close();
  }

  const Plan& plan_;
  std::uint32_t function_;
  const Routine& routine_;
  const std::vector<std::string>& names_;
  /// A retry loop is hardly ever run in full, so its text had better be short.
  bool registers_;
  Block block_;
  std::size_t at_ = 0;
  Position position_;
  std::size_t next_site_ = 0;
};

/// For each function, the most native frames that can stand while it runs; 0 if it never does.
std::vector<std::uint64_t> native_depths(const Plan& plan) {
  std::vector<std::uint64_t> depths(plan.routines.size());
  depths.back() = 1;
  for (std::size_t caller = depths.size(); caller-- > 0;) {
    if (depths[caller] == 0) continue;
    for (const Instruction& instruction : plan.routines[caller].body) {
      const auto callee = callee_of(instruction);
      if (callee && *callee != caller) depths[*callee] = std::max(depths[*callee], depths[caller] + 1);
    }
  }
  return depths;
}

}  // namespace

Translation translate(const Plan& plan, std::string_view prefix) {
  const std::vector<std::uint64_t> depths = native_depths(plan);
  Translation translation{
      .entry = fmt::format("{}entry", prefix),
      .borrows = plan.borrows,
      .native_stack_bytes = (plan.summariser ? kSummaryBytes : 0) +
                            kFrameBytes * *std::max_element(depths.begin(), depths.end())};
  std::vector<std::string> names(depths.size());
  SummaryWriter summaries(plan.summariser.get(), prefix);
  for (std::uint32_t function = 0; function < depths.size(); ++function) {
    if (depths[function] == 0) continue;
    const std::string& name = plan.program->functions[function].name;
    names[function] = fmt::format("{}f{}_{}", prefix, function, name == "," ? "main" : hint(name));
    const Lifted* lifted = plan.routines[function].lifted;
    const bool has_summary =
        lifted != nullptr && summaries.define(names[function] + "_summary", *lifted, translation.text);
    translation.text += RoutineEmitter(plan, function, names).emit(has_summary);
  }
  translation.text +=
      fmt::format("void {}(bur_machine *m) {{ {}(m); }}\n\n", translation.entry, names.back());
  return translation;
}

}  // namespace burdiff::bur::c
