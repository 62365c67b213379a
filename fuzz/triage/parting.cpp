#include "fuzz/triage/parting.h"

#include <fmt/format.h>

#include "fuzz/kit/near_valid.h"

namespace burdiff {
namespace {

/// The whole lines among the first `count` from `start` on.
std::vector<std::string> lines_at(std::string_view output, std::size_t start, std::size_t count) {
  std::vector<std::string> lines;
  for (std::size_t end = 0; lines.size() < count && (end = output.find('\n', start)) != output.npos;
       start = end + 1)
    lines.emplace_back(output.substr(start, end - start));
  return lines;
}

std::string state_text(const std::vector<std::string>& names, const std::vector<std::string>& values) {
  constexpr std::size_t kLongestValue = 32;
  std::string text;
  for (std::size_t i = 0; i < values.size(); ++i)
    text += fmt::format("{}{} = {}", i == 0 ? "" : ", ", escape(names[i]),
                        escape(values[i].substr(0, kLongestValue)));
  if (values.size() == names.size()) return text;
  return fmt::format("{}{}it stopped before it showed {}", text, text.empty() ? "" : "; ",
                     escape(names[values.size()]));
}

struct Candidate {
  std::uint64_t step = 0;
  Parting parting;
  std::vector<std::string> expected;
};

/// Nothing unless the outputs first differ within a state that the copy prints.
std::optional<Candidate> candidate_from(const Checkpoint& checkpoint, const Dispute& dispute) {
  if (dispute.difference.aspect != Aspect::output) return std::nullopt;
  const std::size_t byte = dispute.difference.index;
  const auto later = std::ranges::upper_bound(checkpoint.showings, byte, {}, &Checkpoint::Showing::start);
  if (later == checkpoint.showings.begin()) return std::nullopt;
  const Checkpoint::Showing& showing = *(later - 1);
  const std::size_t count = checkpoint.names.size();
  const std::vector<std::string> expected = lines_at(dispute.expected.output, showing.start, count);
  const std::vector<std::string> actual = lines_at(dispute.actual.output, showing.start, count);
  std::size_t end = showing.start;
  for (const std::string& line : expected) end += line.size() + 1;
  if (byte >= end) return std::nullopt;
  return Candidate{showing.step,
                   {checkpoint.position, escape(checkpoint.instruction),
                    static_cast<std::uint64_t>(later - checkpoint.showings.begin()), showing.calls,
                    state_text(checkpoint.names, expected), state_text(checkpoint.names, actual)},
                   expected};
}

}  // namespace

std::optional<Parting> find_parting(const Language& language, const Kit& kit, Runs& runs,
                                    const Failure& failure, std::size_t most) {
  if (!kit.checkpoints || failure.symptom.kind != FailureKind::wrong_result || failure.mark != Mark::none ||
      failure.setting.rewrites != 0 || rejection_of(language, failure.trial.source))
    return std::nullopt;
  Test model = failure.again();
  model.check = Check::full;
  model.hasty = true;
  const std::vector<Checkpoint> checkpoints =
      kit.checkpoints(*language.read(failure.trial.source), failure.trial, most);
  std::vector<Test> tests(checkpoints.size(), model);
  for (std::size_t i = 0; i < tests.size(); ++i) tests[i].trial = checkpoints[i].trial;
  const std::vector<Result> results = runs.run_all(tests);

  std::optional<Candidate> first;
  for (std::size_t i = 0; i < tests.size(); ++i) {
    const std::optional<Failure> again = failure.as_in(tests[i], results[i], runs.profile());
    std::optional<Candidate> candidate =
        again ? candidate_from(checkpoints[i], again->dispute) : std::nullopt;
    if (candidate && (!first || candidate->step < first->step)) first = std::move(candidate);
  }
  if (!first) return std::nullopt;
  // The state may be right, and only be printed wrongly.
  if (const std::optional<std::string> text = kit.echo(first->expected)) {
    model.trial.source.text = *text;
    if (!runs.run_one(model).agreed()) return std::nullopt;
  }
  return first->parting;
}

}  // namespace burdiff
