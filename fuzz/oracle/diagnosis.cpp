#include "fuzz/oracle/diagnosis.h"

#include <fmt/core.h>

namespace burdiff {
namespace {

std::string describe_byte(const std::string& output, std::size_t index) {
  return index < output.size() ? "'" + escape(output.substr(index, 1)) + "'" : "nothing more";
}

std::string describe_fact(const Outcome& outcome, const Difference& difference) {
  constexpr std::size_t kLongest = 120;
  const auto fact = std::find_if(outcome.state.begin(), outcome.state.end(),
                                 [&](const Fact& candidate) { return candidate.name == difference.aspect; });
  if (const auto* count = std::get_if<std::uint64_t>(&fact->value)) return std::to_string(*count);
  if (const auto* text = std::get_if<std::string>(&fact->value)) {
    return escape(text->substr(0, kLongest)) + (text->size() > kLongest ? "..." : "");
  }
  const auto& values = std::get<std::vector<double>>(fact->value);
  return difference.index < values.size() ? fmt::format("{}", values[difference.index]) : "nothing";
}

std::string summarise(const Dispute& dispute, const Language& language, const Trial& trial) {
  const auto& [aspect, index] = dispute.difference;
  const std::string suspect = dispute.suspect.label();
  if (!dispute.witness || aspect == "crash" || aspect == "hang")
    return suspect + " " + describe_ending(dispute.actual);
  const std::string witness = dispute.witness->label();
  if (aspect == "status" || aspect == "trap") {
    return fmt::format("{} {}, but {} {}", witness, describe_ending(dispute.expected), suspect,
                       describe_ending(dispute.actual));
  }
  if (aspect == "output") {
    const std::string_view before = std::string_view(dispute.expected.output).substr(0, index);
    return fmt::format("output differs at byte {} (line {}): {} prints {}, but {} prints {}", index,
                       std::count(before.begin(), before.end(), '\n') + 1, witness,
                       describe_byte(dispute.expected.output, index), suspect,
                       describe_byte(dispute.actual.output, index));
  }
  const bool is_list =
      std::any_of(dispute.actual.state.begin(), dispute.actual.state.end(), [&](const Fact& fact) {
        return fact.name == dispute.difference.aspect &&
               std::holds_alternative<std::vector<double>>(fact.value);
      });
  return fmt::format("final {} differs: {} has {}, but {} has {}",
                     is_list ? language.parse(trial.source)->element_name(aspect, index) : aspect, witness,
                     describe_fact(dispute.expected, dispute.difference), suspect,
                     describe_fact(dispute.actual, dispute.difference));
}

/// With the output limit set just before the byte, the reference stops at the instruction that prints it.
Position locate(Oracle& oracle, const Dispute& dispute, Trial trial) {
  const auto& [aspect, index] = dispute.difference;
  if (aspect == "output") {
    trial.request.limits.output_bytes = index;
    const Outcome stopped = oracle.run(oracle.reference(), trial);
    if (stopped.position.line != 0) return stopped.position;
  }
  for (const Outcome* outcome : {&dispute.expected, &dispute.actual}) {
    if (outcome->status == Status::trapped && outcome->position.line != 0) return outcome->position;
  }
  return {};
}

}  // namespace

Diagnosis::Camp describe_camp(const Outcome& outcome, std::size_t byte) {
  constexpr std::size_t kReach = Diagnosis::Camp::kReach;
  const std::string_view output = outcome.output;
  const std::size_t cut = std::min(byte, output.size());
  const std::size_t start = cut - std::min(cut, kReach);
  return {.status = std::string(name_of(outcome.status)),
          .ending = describe_ending(outcome),
          .output_before = escape(output.substr(start, cut - start)),
          .output_after = escape(output.substr(cut, kReach)),
          .output_bytes = output.size()};
}

Dispute dispute_of(const Lineup& lineup, const Examination& examination, Profile profile) {
  const auto& camps = examination.judgement.camps;
  const auto& outcomes = examination.outcomes;
  for (const std::size_t suspect : camps[1]) {
    for (const std::size_t witness : camps[0]) {
      if (auto difference = compare(outcomes[witness], outcomes[suspect], profile)) {
        return {lineup[witness], lineup[suspect], outcomes[witness], outcomes[suspect],
                std::move(*difference)};
      }
    }
  }
  const Outcome& actual = outcomes[camps[1][0]];
  return {
      std::nullopt, lineup[camps[1][0]], {}, actual, {actual.status == Status::crashed ? "crash" : "hang"}};
}

std::string blame_pass(Oracle& oracle, const Dispute& dispute, const Trial& trial) {
  if (dispute.suspect.kind == nullptr || !dispute.witness) return "";
  const std::vector<Pass>& passes = dispute.suspect.kind->passes;
  for (auto pass = passes.rbegin(); pass != passes.rend(); ++pass) {
    if (!pass->enabled(dispute.suspect.options)) continue;
    Contender without = dispute.suspect;
    without.options.disabled_passes.push_back(pass->name);
    const Outcome outcome = oracle.run(without, trial);
    if (outcome.status == dispute.expected.status && !compare(dispute.expected, outcome, oracle.profile()))
      return pass->name;
  }
  return "";
}

bool is_flaky(Oracle& oracle, const Dispute& dispute, const Trial& trial, int repeats) {
  if (dispute.actual.status == Status::timed_out) return false;  // It has repeated already.
  for (int i = 0; i < repeats; ++i) {
    if (compare(dispute.actual, oracle.run(dispute.suspect, trial), oracle.profile())) return true;
  }
  return false;
}

Diagnosis diagnose(Oracle& oracle, const Lineup& lineup, const Trial& trial, const Examination& examination) {
  constexpr int kRepeats = 2;
  const Dispute dispute = dispute_of(lineup, examination, oracle.profile());
  Diagnosis diagnosis{.engine = dispute.suspect.name,
                      .aspect = dispute.difference.aspect,
                      .index = dispute.difference.index,
                      .summary = summarise(dispute, oracle.language(), trial),
                      .position = locate(oracle, dispute, trial),
                      .flaky = is_flaky(oracle, dispute, trial, kRepeats)};
  diagnosis.excerpt = excerpt(trial.source, diagnosis.position);
  if (!diagnosis.flaky) diagnosis.pass = blame_pass(oracle, dispute, trial);
  const std::size_t byte = diagnosis.aspect == "output" ? diagnosis.index : SIZE_MAX;
  for (const std::vector<std::size_t>& members : examination.judgement.camps) {
    if (members.empty()) continue;
    diagnosis.camps.push_back(describe_camp(examination.outcomes[members[0]], byte));
    for (const std::size_t member : members) diagnosis.camps.back().engines.push_back(lineup[member].label());
  }
  return diagnosis;
}

}  // namespace burdiff
