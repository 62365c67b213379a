#include "engines/bur/vm/lifting/regions.h"

#include <algorithm>

#include "engines/bur/vm/lifting/lifter.h"

namespace burdiff::bur::vm {
namespace {

/// One retry loop has an instruction of its own, which is as quick as a formula.
constexpr std::size_t kFewestRetries = 2;
/// These keep the analysis linear in the size of the program, and its native stack small.
constexpr std::int64_t kBudgetOfARegion = 20'000;
constexpr std::int64_t kBudgetOfAnInstruction = 100;
constexpr std::size_t kLongestRegion = 64;
constexpr std::size_t kDeepestCalls = 24;
constexpr std::size_t kLargestLiveness = std::size_t{1} << 29;

/// For each function, whether it is or calls a retry loop that can run on credit.
std::vector<bool> functions_that_step(Survey& survey) {
  std::vector<bool> steps;
  for (const Function& function : survey.program().functions) {
    const auto index = static_cast<Operand>(steps.size());
    bool does = false;
    for (const Instruction& instruction : function.body) {
      const std::optional<Operand> callee = callee_of(instruction.operation);
      does = does || (callee && (*callee == index ? survey.of(index).retry.refusal == nullptr &&
                                                        !survey.of(index).needs_coins
                                                  : steps[*callee]));
    }
    steps.push_back(does);
  }
  return steps;
}

bool is_known(const Value& value) {
  return !value.is_unknown() &&
         (!value.fraction || value.fraction->literal_bits ||
          !(value.fraction->numerator.is_unknown() || value.fraction->denominator.is_unknown()));
}

class RegionFinder {
 public:
  RegionFinder(Survey& survey, const LiftingOptions& options, std::size_t instructions)
      : survey_(survey),
        program_(survey.program()),
        options_(options),
        liveness_(program_, !options.drops_dead_variables),
        steps_(functions_that_step(survey)),
        budget_(kBudgetOfARegion + kBudgetOfAnInstruction * static_cast<std::int64_t>(instructions)) {}

  Lifted run() && {
    for (Operand function = 0; function < program_.functions.size(); ++function) {
      LiftedFunction& lifted = result_.functions.emplace_back();
      obstacles_.push_back(obstacle_in(function));
      lifted.why_not_whole = obstacles_.back();
      const Survey::Entry& entry = survey_.of(function);
      if (entry.retry.refusal == nullptr) continue;
      if (!steps_[function]) {
        if (lifted.why_not_whole == nullptr) lifted.why_not_whole = "it makes no step by retrying";
        continue;
      }
      if (!entry.self_calls.empty() && lifted.why_not_whole == nullptr) {
        lift_whole_loop(function, lifted);
        if (lifted.why_not_whole == nullptr) continue;
        obstacles_.back() = "it calls a loop that has no closed form";
      }
      lift_stretches(function, lifted);
      const bool is_whole = lifted.regions.size() == 1 && lifted.regions[0].start == 0 &&
                            lifted.regions[0].end == program_.functions[function].body.size();
      if (!is_whole && lifted.why_not_whole == nullptr)
        lifted.why_not_whole =
            lifted.regions.empty() ? "it is too short to gain by one" : "only a part of it can be lifted";
    }
    return std::move(result_);
  }

 private:
  /// What can be seen without running it.
  const char* obstacle_in(Operand function) {
    const Survey::Entry& entry = survey_.of(function);
    depths_.push_back(0);
    if (entry.retry.refusal == nullptr)
      return entry.needs_coins ? "the program can tell how a retry loop's coins fell" : nullptr;
    const char* obstacle =
        entry.self_calls.empty() || steps_[function] ? nullptr : "it has a loop that counts nothing";
    for (const Instruction& instruction : program_.functions[function].body) {
      if (std::holds_alternative<Print>(instruction.operation)) obstacle = "it prints";
      const std::optional<Operand> callee = callee_of(instruction.operation);
      if (!callee || *callee == function) continue;
      depths_[function] = std::max(depths_[function], depths_[*callee] + 1);
      // A conditional call may turn out never to be made.
      if (obstacle == nullptr && std::holds_alternative<Call>(instruction.operation))
        obstacle = obstacles_[*callee];
    }
    return depths_[function] > kDeepestCalls ? "its calls are nested too deeply" : obstacle;
  }

  /// Calls `use` with a lifter that has its share of the budget.
  template <typename Use>
  void with_lifter(bool is_hopeful, const Use& use) {
    const std::int64_t share = std::min(budget_, kBudgetOfARegion);
    std::int64_t left = share;
    Lifting lifting{survey_, liveness_, obstacles_, left, is_hopeful};
    Lifter lifter(lifting);
    use(lifter, lifting);
    budget_ -= share - left;
  }

  static bool can_end(const Summary& summary, const VariableSet& live) {
    return summary.math.empty() && std::ranges::all_of(summary.stack, is_known) &&
           std::ranges::all_of(summary.variables, [&](const auto& each) {
             return !live.contains(each.first) || is_known(each.second);
           });
  }

  void add_formula(Region& region, Summary summary, const VariableSet& live, const Algebra& algebra,
                   const Polynomial& again = 0) {
    const auto is_idle = [&](const std::pair<std::uint32_t, Value>& each) {
      const std::optional<Atom> atom = each.second.fraction ? std::nullopt : each.second.whole.as_atom();
      return atom && algebra.meaning(*atom) == Meaning{Meaning::Kind::variable, each.first};
    };
    if (std::erase_if(summary.variables, [&](const auto& each) { return !live.contains(each.first); }) > 0)
      result_.has_dropped_variables = true;
    std::erase_if(summary.variables, is_idle);
    region.formulas.push_back(write_formula(summary, again, algebra));
    if (options_.describes && region.description.empty())
      region.description = describe(summary, algebra, program_);
  }

  /// A loop whose formula fails must make its trips one by one. So if it has hoped that no count is negative,
  /// it gets a second formula that does without that.
  void lift_whole_loop(Operand function, LiftedFunction& lifted) {
    Region region{function, 0, program_.functions[function].body.size()};
    const VariableSet& live = liveness_.live_after(function);
    bool goes_on = true;
    for (const bool is_hopeful : {true, false}) {
      if (!goes_on) break;
      with_lifter(is_hopeful, [&](Lifter& lifter, Lifting& lifting) {
        lifter.call(function);
        if (!lifter.has_refused() && !can_end(lifter.summary, live))
          lifter.refuse("it cannot say what a variable is left with");
        if (!lifter.has_refused()) add_formula(region, std::move(lifter.summary), live, lifting.algebra);
        if (is_hopeful) lifted.why_not_whole = lifting.refusal;
        goes_on = lifting.has_hoped && !lifter.has_refused();
      });
    }
    if (!region.formulas.empty()) lifted.regions.push_back(std::move(region));
  }

  /// `lifter` has run all but the last instruction. If that is the self-call, the loop gets a formula that
  /// repeats.
  bool lift_trip(Operand function, Lifter& lifter, const Algebra& algebra, const VariableSet& live,
                 LiftedFunction& lifted) {
    const std::vector<Instruction>& body = program_.functions[function].body;
    const auto* call = std::get_if<CallIf>(&body.back().operation);
    if (lifter.has_refused() || call == nullptr || call->function != function) return false;
    const Polynomial again = lifter.test(call->comparison);
    Summary& trip = lifter.summary;
    if (lifter.has_refused() || again.is_unknown() || trip.stack.size() != trip.popped ||
        !can_end(trip, live))
      return false;
    add_formula(lifted.regions.emplace_back(Region{function, 0, body.size(), true}), std::move(trip), live,
                algebra, again);
    return true;
  }

  /// Each stretch goes on until something cannot be lifted. It is then cut back to the place, after its last
  /// step, at which least is left on the stack.
  void lift_stretches(Operand function, LiftedFunction& lifted) {
    const std::vector<Instruction>& body = program_.functions[function].body;
    const std::vector<VariableSet> live = liveness_.live_within(function);
    const auto is_barrier = [&](const Instruction& instruction) {
      const std::optional<Operand> callee = callee_of(instruction.operation);
      return callee ? *callee == function || obstacles_[*callee] != nullptr
                    : std::holds_alternative<Print>(instruction.operation);
    };
    const auto makes_steps = [&](const Instruction& instruction) {
      const std::optional<Operand> callee = callee_of(instruction.operation);
      return callee && steps_[*callee];
    };
    const auto growth_of = [](const Summary& summary) {
      return std::ssize(summary.stack) - static_cast<std::ptrdiff_t>(summary.popped);
    };
    for (std::size_t start = 0; start < body.size();) {
      const std::span ahead = std::span(body).subspan(start, std::min(kLongestRegion, body.size() - start));
      const auto barrier = std::ranges::find_if(ahead, is_barrier);
      const std::size_t limit = start + static_cast<std::size_t>(barrier - ahead.begin());
      if (std::none_of(ahead.begin(), barrier, makes_steps)) {
        start = barrier == ahead.end() ? limit : limit + 1;
        continue;
      }
      with_lifter(true, [&](Lifter& lifter, Lifting& lifting) {
        Region region{function, start, start};
        Summary best;
        std::size_t at = start;
        for (; at < limit && !lifter.has_refused(); ++at) {
          lifter.perform(body[at]);
          const Summary& now = lifter.summary;
          const bool is_last = at + 1 == body.size();
          const bool is_better = now.retries > best.retries || growth_of(now) < growth_of(best) || is_last;
          if (lifter.has_refused() || now.retries < kFewestRetries || !is_better ||
              !can_end(now, live[at + 1]))
            continue;
          best = now;
          region.end = at + 1;
        }
        if (start == 0 && at + 1 == body.size() &&
            lift_trip(function, lifter, lifting.algebra, live[at], lifted)) {
          start = body.size();
          return;
        }
        if (lifted.why_not_whole == nullptr && region.end < body.size())
          lifted.why_not_whole = lifting.refusal;
        start = at;
        if (region.end == region.start) return;
        add_formula(region, std::move(best), live[region.end], lifting.algebra);
        lifted.regions.push_back(std::move(region));
      });
    }
  }

  Survey& survey_;
  const Program& program_;
  const LiftingOptions& options_;
  Liveness liveness_;
  std::vector<bool> steps_;
  std::int64_t budget_;
  std::vector<const char*> obstacles_;
  std::vector<std::size_t> depths_;
  Lifted result_;
};

}  // namespace

bool has_arithmetic(Survey& survey) {
  const std::vector<bool> steps = functions_that_step(survey);
  for (Operand function = 0; function < steps.size(); ++function) {
    if (steps[function] && !survey.of(function).self_calls.empty() &&
        survey.of(function).retry.refusal != nullptr)
      return true;
  }
  return false;
}

Lifted lift(Survey& survey, const LiftingOptions& options) {
  const Program& program = survey.program();
  std::size_t instructions = 0;
  for (const Function& function : program.functions) instructions += function.body.size() + 4;
  if (instructions * program.variables.size() > kLargestLiveness || !has_arithmetic(survey)) return {};
  return RegionFinder(survey, options, instructions).run();
}

}  // namespace burdiff::bur::vm
