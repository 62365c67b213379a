#include "fuzz/oracle/diagnosis.h"

#include <fmt/core.h>

#include "engines/process/command.h"

namespace burdiff {
namespace {

std::string describe_byte(const std::string& output, std::size_t index) {
  return index < output.size() ? "'" + escape(output.substr(index, 1)) + "'" : "nothing more";
}

std::string describe_fact(const Outcome& outcome, const Difference& difference) {
  constexpr std::size_t kLongest = 120;
  const auto fact = std::find_if(outcome.state.begin(), outcome.state.end(),
                                 [&](const Fact& candidate) { return candidate.name == difference.fact; });
  if (const auto* count = std::get_if<std::uint64_t>(&fact->value)) return std::to_string(*count);
  if (const auto* text = std::get_if<std::string>(&fact->value)) {
    return escape(text->substr(0, kLongest)) + (text->size() > kLongest ? "..." : "");
  }
  const auto& values = std::get<std::vector<double>>(fact->value);
  return difference.index < values.size() ? fmt::format("{}", values[difference.index]) : "nothing";
}

std::string summarise(const Dispute& dispute, const Language& language, const Trial& trial) {
  const auto& [aspect, index, part] = dispute.difference;
  const std::string suspect = dispute.suspect.label();
  if (!dispute.trusted || aspect == Aspect::crash || aspect == Aspect::hang)
    return suspect + " " + describe_ending(dispute.actual);
  const std::string trusted = dispute.trusted->label();
  if (aspect == Aspect::status || aspect == Aspect::trap) {
    return fmt::format("{} {}, but {} {}", trusted, describe_ending(dispute.expected), suspect,
                       describe_ending(dispute.actual));
  }
  if (aspect == Aspect::output) {
    const std::string_view before = std::string_view(dispute.expected.output).substr(0, index);
    return fmt::format("output differs at byte {} (line {}): {} prints {}, but {} prints {}", index,
                       std::count(before.begin(), before.end(), '\n') + 1, trusted,
                       describe_byte(dispute.expected.output, index), suspect,
                       describe_byte(dispute.actual.output, index));
  }
  const bool is_list =
      std::any_of(dispute.actual.state.begin(), dispute.actual.state.end(), [&](const Fact& fact) {
        return fact.name == dispute.difference.fact &&
               std::holds_alternative<std::vector<double>>(fact.value);
      });
  return fmt::format("final {} differs: {} has {}, but {} has {}",
                     is_list ? language.parse(trial.source)->element_name(part, index) : part, trusted,
                     describe_fact(dispute.expected, dispute.difference), suspect,
                     describe_fact(dispute.actual, dispute.difference));
}

/// With the output limit set just before the byte, the reference stops at the instruction that prints it.
Position locate(Oracle& oracle, const Dispute& dispute, Trial trial) {
  if (dispute.difference.aspect == Aspect::output) {
    trial.request.limits.output_bytes = dispute.difference.index;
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
  const std::optional<Exit>& exit = outcome.exit;
  const std::string_view output = outcome.output;
  const std::size_t cut = std::min(byte, output.size());
  const std::size_t start = cut - std::min(cut, kReach);
  return {.status = outcome.status,
          .ending = describe_ending(outcome),
          .output_before = escape(output.substr(start, cut - start)),
          .output_after = escape(output.substr(cut, kReach)),
          .output_bytes = output.size(),
          .exit_code = exit && !exit->signalled ? std::optional(exit->code) : std::nullopt,
          .signal = exit && exit->signalled ? signal_name(exit->code) : "",
          .errors = escape(outcome.errors)};
}

std::vector<Dispute> disputes_of(const Lineup& lineup, const Examination& examination, Profile profile) {
  const auto& camps = examination.judgement.camps;
  const auto& outcomes = examination.outcomes;
  std::vector<Dispute> disputes;
  const auto add = [&](Dispute dispute) {
    const auto same_engine = [&](const Dispute& other) { return other.suspect.name == dispute.suspect.name; };
    if (std::none_of(disputes.begin(), disputes.end(), same_engine)) disputes.push_back(std::move(dispute));
  };
  for (std::size_t camp = 1; camp < camps.size(); ++camp) {
    for (const std::size_t suspect : camps[camp]) {
      const Outcome& actual = outcomes[suspect];
      if (camps[0].empty()) {
        add({std::nullopt,
             lineup[suspect],
             {},
             actual,
             {actual.status == Status::crashed ? Aspect::crash : Aspect::hang}});
      }
      for (const std::size_t trusted : camps[0]) {
        if (auto difference = compare(outcomes[trusted], actual, profile)) {
          add({lineup[trusted], lineup[suspect], outcomes[trusted], actual, std::move(*difference)});
          break;
        }
      }
    }
  }
  return disputes;
}

Diagnosis describe_dispute(Oracle& oracle, const Lineup& lineup, const Trial& trial,
                           const Examination& examination, const Dispute& dispute) {
  Diagnosis diagnosis{.engine = dispute.suspect.name,
                      .difference = dispute.difference,
                      .summary = summarise(dispute, oracle.language(), trial),
                      .position = locate(oracle, dispute, trial)};
  diagnosis.excerpt = excerpt(trial.source, diagnosis.position);
  const std::size_t byte = dispute.difference.aspect == Aspect::output ? dispute.difference.index : SIZE_MAX;
  for (const std::vector<std::size_t>& members : examination.judgement.camps) {
    if (members.empty()) continue;
    // Crashes are one camp however they differ, and the suspect's own is the one to show.
    const auto suspect = std::find_if(members.begin(), members.end(), [&](std::size_t member) {
      return lineup[member].name == dispute.suspect.name;
    });
    diagnosis.camps.push_back(
        describe_camp(examination.outcomes[suspect != members.end() ? *suspect : members[0]], byte));
    for (const std::size_t member : members) diagnosis.camps.back().engines.push_back(lineup[member].label());
  }
  return diagnosis;
}

}  // namespace burdiff
