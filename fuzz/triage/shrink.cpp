#include "fuzz/triage/shrink.h"

#include <deque>

#include "fuzz/kit/near_valid.h"

namespace burdiff {
namespace {

class Shrinker {
 public:
  Shrinker(const Subject& subject, Runs& runs, const Failure& failure, const ShrinkPlan& plan)
      : subject_(subject),
        runs_(runs),
        plan_(plan),
        best_(failure),
        pattern_(failure.again()),
        start_(runs.spent()) {
    const Contender& suspect = failure.dispute.suspect;
    if (pattern_.check == Check::lenient) pattern_.check = Check::full;
    pattern_.forbidden = plan.forbidden;
    pattern_.hasty = true;
    pattern_.may_recall = suspect.runs_commands() && !suspect.is_server() && failure.mark == Mark::none;
  }

  Failure run() && {
    const auto keep = [this](const Trial& /*trial*/, std::size_t tokens) {
      if (latest_) best_ = *std::exchange(latest_, std::nullopt);
      is_enough_ = plan_.on_progress && !plan_.on_progress(best_, tokens);
    };
    // A user's own file may be no program either.
    if (best_.is_invalid || rejection_of(subject_.language, best_.trial.source)) {
      for (const RuleId rule : best_.rules.ids()) {
        if (!best_.is_invalid || subject_.rules()[rule].rejects) pattern_.required.insert(rule);
      }
      reduce_text(best_.trial, std::bind_front(&Shrinker::search, this), {.on_progress = keep});
      return std::move(best_);
    }
    reduce(subject_.language, subject_.kit, best_.trial, std::bind_front(&Shrinker::search, this),
           {.reduce_settings = subject_.profile == Profile::exact,
            .may_run_reference = pattern_.check != Check::none,
            .on_progress = keep});
    return std::move(best_);
  }

 private:
  /// Candidates that the reference rules out are cheap, but not free: they are counted by their size.
  [[nodiscard]] bool is_spent() const {
    constexpr std::uint64_t kBytesPerRun = 40'000;
    return is_enough_ || runs_.spent() - start_ >= plan_.effort || bytes_ / kBytesPerRun >= plan_.effort;
  }

  /// `keeps` cannot be asked while tests are under way, so candidates that were drawn ahead wait in `drawn`.
  Found search(const Candidates& next) {
    constexpr std::size_t kLeastBytes = 200;
    std::deque<Trial> drawn;
    bool has_more = true;
    for (std::size_t taken = 0; !is_spent();) {
      std::size_t sent = 0;
      const auto draw = [&]() -> std::optional<Test> {
        if (sent == drawn.size()) {
          std::optional<Trial> trial = has_more ? next() : std::nullopt;
          if (!(has_more = trial.has_value())) return std::nullopt;
          drawn.push_back(std::move(*trial));
        }
        pattern_.trial = drawn[sent++];
        return pattern_;
      };
      latest_.reset();
      runs_.run(draw, [&](const Test& test, const Result& result) {
        drawn.pop_front();
        --sent;
        ++taken;
        bytes_ += std::max(test.trial.source.text.size(), kLeastBytes);
        latest_ = best_.as_in(test, result, subject_.profile);
        return !latest_ && !is_spent();
      });
      if (!latest_) break;
      if (!plan_.keeps || plan_.keeps(*latest_)) return {taken - 1, is_spent()};
    }
    return {.last = is_spent()};
  }

  const Subject& subject_;
  Runs& runs_;
  const ShrinkPlan& plan_;
  Failure best_;
  std::optional<Failure> latest_;
  Test pattern_;
  std::uint64_t start_;
  std::uint64_t bytes_ = 0;
  bool is_enough_ = false;
};

}  // namespace

Failure shrink(const Subject& subject, Runs& runs, const Failure& failure, const ShrinkPlan& plan) {
  return Shrinker(subject, runs, failure, plan).run();
}

}  // namespace burdiff
