// #0.5! !v   #6! #3! `   ~$a!         Each instruction has other ways to do, or show, the same.
// #0.5! #0.5! ‽=y*   #3! #6! `114   #0!
#include "fuzz/bur/avoidance.h"

#include <fmt/format.h>

#include <cmath>
#include <set>

#include "engines/bur/syntax/parser.h"
#include "engines/bur/syntax/printer.h"
#include "fuzz/bur/edits.h"
#include "fuzz/bur/observer.h"
#include "fuzz/bur/rules/rules.h"

namespace burdiff::bur {
namespace {

/// One round of repairs. The early rounds keep what the program does; the later ones only its stack effects.
class Repair {
 public:
  Repair(const Program& broken, const Offences& offences, const Brief& brief, int round, Random& random)
      : broken_(broken),
        offences_(offences),
        brief_(brief),
        gentle_(round < 3),
        random_(random),
        program_(broken) {}

  Program run() && {
    for (const auto& [instruction, offence] : offences_) {
      if (std::holds_alternative<Print>(instruction->operation)) shift_ = 1;
    }
    if (shift_ == 1) define_letter(program_);
    for (std::size_t function = 0; function < broken_.functions.size(); ++function) {
      Body& body = program_.functions[function + shift_].body;
      const Body old = std::exchange(body, {});
      for (std::size_t i = 0; i < old.size(); ++i) {
        const auto offence = offences_.find(&broken_.functions[function].body[i]);
        if (offence == offences_.end()) {
          body.push_back(old[i]);
          continue;
        }
        rule_ = &broadest_avoided(offence->second.rule);
        value_ = offence->second.value;
        std::visit([&](auto operation) { mend(body, operation); }, old[i].operation);
      }
    }
    if (shift_ == 1 && !used_letter_) remove_function(program_, 0);
    Body& main = program_.functions[program_.main].body;
    for (const std::uint32_t variable : unset_)
      main.insert(main.begin(), {{Push{0}, {}}, {Store{variable}, {}}});
    if (program_.variables.size() > broken_.variables.size() || used_letter_) name_plainly(program_);
    return std::move(program_);
  }

 private:
  [[nodiscard]] const Rule& broadest_avoided(RuleId id) const {
    const Rule& own = rules().table[id];
    return own.within && brief_.avoid.contains(*own.within) ? broadest_avoided(*own.within) : own;
  }

  static void add(Body& body, std::initializer_list<Operation> operations) {
    for (const Operation& operation : operations) body.push_back({operation, {}});
  }

  std::uint32_t spare(std::uint32_t which) {
    program_.variables.resize(std::max(program_.variables.size(), broken_.variables.size() + which + 1));
    return static_cast<std::uint32_t>(broken_.variables.size()) + which;
  }

  static bool ends_in_operands(const Body& body, std::size_t count) {
    return body.size() >= count &&
           std::all_of(body.end() - static_cast<std::ptrdiff_t>(count), body.end(), is_operand);
  }

  void swap_operands(Body& body) {
    if (ends_in_operands(body, 2)) return std::swap(body.back(), body[body.size() - 2]);
    const std::uint32_t top = spare(0);
    const std::uint32_t beneath = spare(1);
    add(body, {Store{top}, Store{beneath}, Load{top}, Load{beneath}});
  }

  void drop(Body& body, int count) {
    for (; count > 0; --count) ends_in_operands(body, 1) ? body.pop_back() : add(body, {Store{spare(0)}});
  }

  [[nodiscard]] bool has_avoided_ending(Print print) const {
    const RuleSet used =
        print.line_feed
            ? RuleSet{rule<"print/line-feed">(),
                      print.as_byte ? rule<"print/byte/line-feed">() : rule<"print/number/line-feed">()}
            : RuleSet{rule<"print/no-line-feed">(), print.as_byte ? rule<"print/byte/no-line-feed">()
                                                                  : rule<"print/number/no-line-feed">()};
    return brief_.avoid.intersects(used);
  }

  void mend(Body& body, Print print) {
    const bool is_letter = value_ >= '!' && value_ <= '~' && value_ == std::trunc(value_);
    const bool fits_byte = brief_.profile == Profile::exact ? std::abs(value_) < 0x1p31 : is_letter;
    const Print other_ending{print.as_byte, !print.line_feed};
    if (rule_->has(Tag::line_feed) && !has_avoided_ending(other_ending)) {
      add(body, {other_ending});
    } else if (gentle_ && (print.as_byte || is_letter || (fits_byte && random_.one_in(2)))) {
      add(body, {Print{!print.as_byte, print.line_feed}});
    } else if (gentle_ && std::isfinite(value_)) {
      for (const Instruction& instruction : show_by_comparison(value_)) body.push_back(instruction);
      used_letter_ = true;
    } else {
      drop(body, 1);
    }
  }

  void mend(Body& body, Divide divide) {
    const bool by_zero = value_ == 0;
    const bool is_of_form = rule_->has(Tag::division_form);
    if (gentle_ && is_of_form) {
      if (!by_zero) swap_operands(body);
      return add(body, {Divide{!divide.reversed}});
    }
    // A loop that waits for a coin would never end without it.
    if (by_zero || !rule_->has(Tag::division)) return add(body, {divide});
    drop(body, 2);
    const double divisor = random_.between(1, 3);
    const double dividend =
        is_of_form || rule_->has(Tag::operand_order) ? divisor : divisor * random_.between('A', 'Z');
    add(body,
        {Push{divide.reversed ? divisor : dividend}, Push{divide.reversed ? dividend : divisor}, divide});
  }

  void mend(Body& body, CallIf call) {
    if (!rule_->has(Tag::comparison)) return add(body, {call});
    if (!gentle_ || !rule_->has(Tag::comparison_sign)) return drop(body, 2);
    if (call.comparison == Comparison::equal || rule_->has(Tag::equal_operands) || random_.one_in(3)) {
      constexpr std::array kKin{Comparison::greater_equal, Comparison::greater_equal, Comparison::less_equal,
                                Comparison::greater, Comparison::less};
      return add(body, {CallIf{kKin[static_cast<std::size_t>(call.comparison)], call.function}});
    }
    swap_operands(body);
    add(body, {CallIf{mirrored(call.comparison), call.function}});
  }

  void mend(Body& body, Load load) {
    if (gentle_ && rule_->has(Tag::unset_variable)) {
      unset_.insert(load.variable);
      return add(body, {load});
    }
    add(body, {rule_->has(Tag::variable) ? Operation(Push{std::isfinite(value_) ? value_ : 1}) : load});
  }

  void mend(Body& body, Push push) {
    if (!rule_->has(Tag::number_literal)) return add(body, {push});
    const double tame = rule_->has(Tag::minus_zero) ? 0 : std::trunc(std::fmod(std::abs(push.value), 1000));
    add(body, {Push{tame == 0 && push.value != 0 ? random_.between(2, 99) : tame}});
  }

  static void mend(Body& body, const Operation& operation) { add(body, {operation}); }

  const Program& broken_;
  const Offences& offences_;
  const Brief& brief_;
  bool gentle_;
  Random& random_;
  Program program_;
  std::size_t shift_ = 0;
  bool used_letter_ = false;
  std::set<std::uint32_t> unset_;
  /// The avoided rule whose use is being rewritten.
  const Rule* rule_ = nullptr;
  double value_ = 0;
};

/// The printer's text, with no line broken and no exponent where those are avoided.
std::string print_around(const Program& program, const RuleSet& avoid) {
  const bool in_full = rules().table.has_any(avoid, Tag::exponent);
  if (!in_full && !avoid.contains(rule<"text/space/line-break">())) return print(program);
  std::string text;
  for (const Function& function : program.functions) {
    text += "~@" + function.name;
    for (const auto& [operation, position] : function.body) {
      const auto* push = std::get_if<Push>(&operation);
      const bool is_short = push != nullptr && std::abs(push->value) < 1e15 && std::abs(push->value) >= 1e-4;
      text += " " + (in_full && is_short ? fmt::format("#{}!", push->value) : print(program, operation));
    }
    text += " ;\n";
  }
  return text;
}

}  // namespace

std::vector<Instruction> show_by_comparison(double value) {
  return {{Push{value}, {}}, {CallIf{Comparison::equal, 0}, {}}};
}

void define_letter(Program& program) {
  insert_function(program, 0, {"yes", {{Push{'Y'}, {}}, {Print{.line_feed = true}, {}}}, {}});
}

bool write_around(Trial& trial, const Brief& brief, bool must_print, Random& random) {
  constexpr int kRounds = 7;
  std::optional<Status> ending;
  for (int round = 0; round < kRounds; ++round) {
    Program program = parse(trial.source);
    Offences offences;
    if (brief.on_draft) brief.on_draft(trial);
    const Observation seen = observe(program, trial, brief.profile, brief.avoid, offences);
    const RuleSet offending = rules().table.with_broader(seen.rules) & brief.avoid;
    if (!ending) ending = seen.outcome.status;
    if (!seen.admissible || (seen.outcome.status != *ending && seen.outcome.status != Status::halted))
      return false;
    if (offending.empty()) return !must_print || !seen.outcome.output.empty();

    const Trial before = trial;
    Request& request = trial.request;
    if (rules().table.has_any(offending, Tag::large_seed)) request.seed %= 1 << 30;
    if (rules().table.has_any(offending, Tag::seeded_coin)) request.seed = 0;
    if (rules().table.has_any(offending, Tag::fuel))
      request.fuel = std::min(brief.fuel, 4 * request.fuel + 1000);
    const bool is_plain = trial.source.text == print(program);
    // Other spellings go first, since one of them may be all that offends.
    if (is_plain || round > 0) program = Repair(program, offences, brief, round, random).run();
    if (rules().table.has_any(offending, Tag::name)) name_plainly(program);
    trial.source.text = print_around(program, brief.avoid);
    if (trial.source.text == before.source.text && request.seed == before.request.seed &&
        request.fuel == before.request.fuel)
      return false;
  }
  return false;
}

}  // namespace burdiff::bur
