#include "fuzz/reduce/same_disagreement.h"

#include "fuzz/oracle/stopwatch.h"

namespace burdiff {
namespace {

/// An output that now ends at the difference has only lost what came after it, which is no other symptom.
bool same_bytes(const Dispute& dispute, const Outcome& expected, const Outcome& actual, std::size_t index) {
  const std::size_t first_index = dispute.difference.index;
  const auto byte_of = [&](const Outcome& now, const Outcome& first) {
    if (index < now.output.size()) return Outcome{.output = now.output.substr(index, 1)};
    return Outcome{.output = first.output.substr(std::min(first_index, first.output.size()), 1)};
  };
  return kinds_of_bytes(byte_of(expected, dispute.expected), byte_of(actual, dispute.actual), 0) ==
         kinds_of_bytes(dispute.expected, dispute.actual, first_index);
}

/// A part of the final state counts as one aspect with the others: a wrong value may move between them.
bool same_symptom(const Dispute& dispute, const Outcome& expected, const Outcome& actual,
                  const Difference& difference) {
  const std::string& aspect = difference.aspect;
  const std::string& wanted = dispute.difference.aspect;
  if (wanted == "crash")
    return actual.status == Status::crashed && crash_kind(actual) == crash_kind(dispute.actual);
  if (wanted == "hang") return actual.status == Status::timed_out;
  if (wanted == "status")
    return aspect == wanted && expected.status == dispute.expected.status &&
           actual.status == dispute.actual.status;
  if (wanted == "output") return aspect == wanted && same_bytes(dispute, expected, actual, difference.index);
  return is_about_state(wanted) ? is_about_state(aspect) : aspect == wanted;
}

/// Each success in reducing a hang costs a whole time-out, so it is cut to what the engine plainly needs.
double patience(Oracle& oracle, const Kit& kit, const Dispute& dispute, const Trial& trial) {
  constexpr double kLeastSeconds = 0.03;
  constexpr double kMargin = 20;
  const Trial trivial{.source = {"trivial", kit.trivial_program},
                      .request = {.fuel = kit.fuel, .limits = trial.request.limits}};
  const Stopwatch clock;
  oracle.run(dispute.suspect, trivial);
  oracle.run(oracle.reference(), trial);
  return std::min(trial.request.limits.seconds, kLeastSeconds + kMargin * clock.seconds());
}

}  // namespace

Trial reduce_dispute(Oracle& oracle, const Kit& kit, const Dispute& dispute, const std::string& pass,
                     const Trial& trial, const ReducerOptions& options) {
  const bool hangs = dispute.difference.aspect == "hang";
  const double seconds = hangs ? patience(oracle, kit, dispute, trial) : trial.request.limits.seconds;
  Contender cured = dispute.suspect;
  cured.options.disabled_passes.push_back(pass);

  const Predicate still_disputed = [&](Trial candidate) {
    candidate.request.limits.seconds = seconds;
    const Outcome expected = dispute.witness ? oracle.run(*dispute.witness, candidate) : Outcome{};
    if (expected.status >= Status::limit && expected.status != dispute.expected.status) return false;
    const Outcome actual = oracle.run(dispute.suspect, candidate);
    const std::optional<Difference> difference = compare(expected, actual, oracle.profile());
    if (!difference || !same_symptom(dispute, expected, actual, *difference)) return false;
    return pass.empty() || !compare(expected, oracle.run(cured, candidate), oracle.profile());
  };
  Trial reduced = reduce(oracle.language(), kit, trial, still_disputed, options);
  // Impatience may have taken a slow run for a hang.
  if (hangs && oracle.examine(dispute.lineup(), reduced).judgement.verdict != Verdict::disagree) return trial;
  return reduced;
}

}  // namespace burdiff
