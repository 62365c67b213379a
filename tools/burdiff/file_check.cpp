#include "tools/burdiff/file_check.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include "engines/process/command.h"
#include "fuzz/cause/blame.h"
#include "fuzz/kits.h"
#include "fuzz/oracle/reproduce.h"
#include "fuzz/run/confirm.h"
#include "fuzz/run/oracle_runs.h"
#include "fuzz/run/preflight.h"
#include "fuzz/triage/cures.h"
#include "fuzz/triage/parting.h"
#include "fuzz/triage/write_up.h"

namespace burdiff {
namespace {

/// For the likely rules, and for where runs part.
constexpr double kSecondsForAll = 20;

/// External engines get a copy in UTF-8, which says nothing of how they would read the file itself.
std::string note_on_copy(const Lineup& lineup, const Trial& trial) {
  std::error_code ignored;
  if (trial.request.encoding != Encoding::utf8 || std::ranges::none_of(lineup, &Contender::is_process) ||
      !std::filesystem::is_regular_file(trial.source.name, ignored) ||
      read_file(trial.source.name) == trial.source.text)
    return "";
  return "; external engines got a copy in plain UTF-8, and not the file as it was saved";
}

std::string describe_agreement(const Outcome& outcome, const Trial& trial) {
  const std::string output = counted(outcome.output.size(), "byte") + " of output";
  if (outcome.status == Status::out_of_fuel) {
    return fmt::format("ran out of fuel after {}; the agreement reaches as far as the fuel did (--fuel {})",
                       output, trial.request.fuel);
  }
  return fmt::format("{}, with {}", describe_ending(outcome), output);
}

std::string describe_limits(const Lineup& lineup, const Examination& examination, const Limits& limits) {
  std::map<std::string, std::vector<std::string>> stopped;
  for (std::size_t i = 0; i < lineup.size(); ++i) {
    const Outcome& outcome = examination.outcomes[i];
    if (outcome.status != Status::limit) continue;
    std::string ending = describe_ending(outcome);
    if (outcome.cause == limit_cause::kTime) ending += fmt::format(" (--timeout {})", limits.seconds);
    if (outcome.cause == limit_cause::kMemory)
      ending += fmt::format(" (--max-memory {})", size_text(limits.memory_bytes));
    if (outcome.cause == limit_cause::kOutput)
      ending += fmt::format(" (--max-output {})", size_text(limits.output_bytes));
    if (outcome.cause == limit_cause::kMemory && lineup[i].is_process())
      ending += " (a run-time that sizes its heap by the machine needs a cap, such as java -Xmx512m)";
    stopped[ending].push_back(lineup[i].label());
  }
  std::string text;
  for (const auto& [ending, labels] : stopped)
    text += fmt::format("{} {}; ", fmt::join(labels, ", "), ending);
  return text + "the outputs agree as far as they go";
}

/// The engines agree with one another; this asks whether they also agree with the file.
std::optional<Diagnosis> check_expectation(const Outcome& expected, const Outcome& actual,
                                           const Lineup& lineup, Profile profile) {
  std::optional<Difference> difference = compare(expected, actual, profile);
  if (!difference && !lineup[0].is_process() && actual.message.find(expected.message) == std::string::npos)
    difference = {Aspect::message};
  if (!difference) return std::nullopt;
  const std::size_t byte = difference->aspect == Aspect::output ? difference->index : SIZE_MAX;
  Diagnosis diagnosis{
      .camps = {describe_camp(expected, byte), describe_camp(actual, byte)},
      .engine = lineup[0].name,
      .difference = *difference,
      .summary = fmt::format("the engines agree with one another, but not with the {} that the file expects",
                             difference->name())};
  if (actual.status == Status::rejected)
    diagnosis.summary += ": " + actual.message.substr(0, actual.message.find('\n'));
  diagnosis.camps[0].engines = {"the file"};
  diagnosis.camps[1].engines = labels_of(lineup);
  return diagnosis;
}

/// For the first engine that is wrong, after asking it again and trying its passes.
Diagnosis diagnose_file(Oracle& oracle, const Lineup& lineup, const Trial& trial,
                        const Examination& examination) {
  OracleRuns runs(oracle);
  Failure failure = runs.failures_of(lineup, trial, examination).front();
  // The oracle has repeated a hang already.
  if (failure.symptom.kind != FailureKind::hang)
    failure = confirm(runs, failure, {.distrusts_server = true}).value_or(failure);
  return diagnose(runs, failure,
                  curing_pass({.passes = passes_of(failure), .rows = try_passes(runs, failure)}));
}

FileResult result_of(Oracle& oracle, const Lineup& lineup, const Trial& trial, const Examination& examination,
                     const Outcome* expected, bool is_fuel_stated) {
  const Outcome& first = examination.outcomes[0];
  FileResult result{.seed = trial.request.seed,
                    .fuel = trial.request.fuel,
                    .status = std::string(name_of(first.status)),
                    .output_bytes = first.output.size()};
  const Verdict verdict = examination.judgement.verdict;
  Lineup involved = lineup;
  if (verdict == Verdict::disagree) {
    result.diagnosis = diagnose_file(oracle, lineup, trial, examination);
    involved = disputes_of(lineup, examination, oracle.profile()).front().lineup();
  } else if (expected != nullptr && !is_fuel_stated && first.status == Status::out_of_fuel &&
             expected->status != Status::out_of_fuel && expected->status != Status::rejected &&
             expected->output.starts_with(first.output)) {
    result.code = kInconclusive;
    result.message = fmt::format(
        "the engines agree, but a fuel of {} ran out before the end that the file expects; give more with "
        "--fuel N, or "
        "with the annotation 'burdiff: fuel=N'",
        trial.request.fuel);
    return result;
  } else if (expected != nullptr) {
    result.diagnosis = check_expectation(*expected, first, lineup, oracle.profile());
  }
  if (result.diagnosis) {
    result.code = kDisagree;
    result.message = result.diagnosis->summary;
    result.reproduce = reproduction_command(trial.source.name, reproduction_flags(oracle, involved, trial));
  } else if (verdict == Verdict::inconclusive) {
    result.code = kInconclusive;
    result.message = describe_limits(lineup, examination, trial.request.limits);
  } else if (first.status == Status::rejected && expected == nullptr) {
    result.message = first.message.empty() ? escape(trial.source.name) + ": rejected" : first.message;
  } else {
    result.code = kAgree;
    result.message = describe_agreement(first, trial) + (expected != nullptr ? ", as the file expects" : "") +
                     note_on_copy(lineup, trial);
  }
  return result;
}

}  // namespace

FileChecker::Questioning::Questioning(Subject asked)
    : subject(std::move(asked)), runs(subject, 1, preflight(subject)), inquiry(subject, runs) {}

FileChecker::FileChecker(const Registry& registry, SharedFlags flags, std::uint64_t seeds, StatusLine& status)
    : registry_(registry), flags_(std::move(flags)), seeds_(seeds), status_(status) {
  if (flags_.input_is_stdin && !flags_.input) flags_.input = read_stdin();
}

Oracle& FileChecker::oracle_for(const Language& language) {
  Oracle& oracle = oracles_.try_emplace(language.name, registry_, language, flags_.profile).first->second;
  oracle.on_wait([this](const Contender& contender) {
    if (status_.due()) status_.show(progress_ + ": running " + contender.label());
  });
  return oracle;
}

/// Piped input is read only once a program asks for some, so that an idle pipe never blocks the others.
Examination FileChecker::examine(Oracle& oracle, const Lineup& lineup, Trial& trial) {
  Examination examination = oracle.examine(lineup, trial);
  if (trial.request.with_input || isatty(STDIN_FILENO) != 0) return examination;
  for (std::size_t i = 0; i < lineup.size(); ++i) {
    if (lineup[i].is_process() || !examination.outcomes[i].wanted_more_input) continue;
    if (!piped_input_) piped_input_ = read_stdin();
    if (piped_input_->empty()) break;
    Annotations{.input = piped_input_}.apply_to(trial);
    return oracle.examine(lineup, trial);
  }
  return examination;
}

/// It is a courtesy, and so has a few seconds for a file, and not many more for a folder.
std::vector<const Rule*> FileChecker::likely_rules(const Language& language, const Lineup& lineup,
                                                   const Trial& trial, const std::string& engine) {
  constexpr double kSecondsForOne = 5;
  constexpr double kLongestRun = 2;
  if (inquiry_seconds_ > kSecondsForAll) return {};
  const Stopwatch clock;
  std::vector<const Rule*> rules;
  try {
    const Kit& kit = kits_.try_emplace(language.name, kit_for(language.name)).first->second;
    const auto [entry, is_new] = inquiries_.try_emplace({language.name, engine});
    if (is_new) {
      Lineup asked{reference_of(registry_, language)};
      std::copy_if(lineup.begin(), lineup.end(), std::back_inserter(asked),
                   [&](const Contender& each) { return each.name == engine; });
      Subject subject = flags_.subject_of(registry_, language, kit, engine == asked[0].name ? lineup : asked);
      subject.limits.seconds = std::min(subject.limits.seconds, kLongestRun);
      entry->second = std::make_unique<Questioning>(std::move(subject));
    }
    if (!entry->second) return {};
    entry->second->runs.on_wait = [clock] {
      if (clock.seconds() > kSecondsForOne) throw OutOfTime{};
    };
    for (const RuleId rule : entry->second->inquiry.likely_rules(trial, engine).ids())
      rules.push_back(&(*kit.rules)[rule]);
  } catch (const OutOfTime&) {
    // The disagreement is shown without a rule.
  } catch (const Trouble&) {
    // The language has no rules, or the engine cannot run even a trivial program.
  }
  if (const std::unique_ptr<Questioning>& asked = inquiries_[{language.name, engine}]) asked->runs.rest();
  inquiry_seconds_ += clock.seconds();
  return rules;
}

/// Only the exact profile lets an engine's way of printing its state be compared.
std::optional<Parting> FileChecker::parting_of(Oracle& oracle, const Lineup& lineup, const Trial& trial,
                                               const Examination& examination) {
  constexpr std::size_t kRunsOfCommand = 24;
  constexpr std::size_t kRuns = 200;
  if (oracle.profile() != Profile::exact || inquiry_seconds_ > kSecondsForAll) return std::nullopt;
  const std::string& language = oracle.language().name;
  try {
    kits_.try_emplace(language, kit_for(language));
  } catch (const Trouble&) {
    return std::nullopt;  // A language that was linked in has no kit.
  }
  const Stopwatch clock;
  OracleRuns runs(oracle);
  const Failure failure = runs.failures_of(lineup, trial, examination).front();
  const Contender& suspect = failure.dispute.suspect;
  std::optional<Parting> parting =
      find_parting(oracle.language(), kits_.at(language), runs, failure,
                   suspect.runs_commands() && !suspect.is_server() ? kRunsOfCommand : kRuns);
  inquiry_seconds_ += clock.seconds();
  return parting;
}

FileResult FileChecker::check(const std::string& path, const std::string& progress, bool is_last) {
  const Stopwatch clock;
  progress_ = progress;
  Source source;
  Annotations annotations;
  try {
    source = load_source(path);
    annotations = read_annotations(flags_.language_of(registry_, source), source);
  } catch (const Trouble& trouble) {
    return {.path = path, .message = trouble.what()};
  }
  const Language& language = flags_.language_of(registry_, source);
  const Lineup lineup = select_lineup(registry_, language, flags_.selection);
  Oracle& oracle = oracle_for(language);
  Trial trial = flags_.trial_of(std::move(source), annotations);
  FileResult shown;
  std::uint64_t runs = 0;
  while (runs < seeds_) {
    if (status_.due()) status_.show(fmt::format("{}: seed {}", progress_, trial.request.seed));
    trial.request.ends_process = is_last && runs + 1 == seeds_;
    const Examination examination =
        annotations.expected ? oracle.examine(lineup, trial) : examine(oracle, lineup, trial);
    // More fuel cannot change an end that came before the fuel's.
    const bool has_more_fuel = annotations.expected && annotations.expected->status != Status::out_of_fuel &&
                               trial.request.fuel > annotations.fuel.value_or(kDefaultFuel);
    const bool as_stated = annotations.expected && trial.request.seed == annotations.seed.value_or(0) &&
                           (trial.request.fuel == annotations.fuel.value_or(kDefaultFuel) || has_more_fuel) &&
                           !flags_.input;
    FileResult result = result_of(oracle, lineup, trial, examination,
                                  as_stated ? &*annotations.expected : nullptr, annotations.fuel.has_value());
    std::optional<Diagnosis>& found = result.diagnosis;
    trial.request.ends_process = false;
    if (examination.judgement.verdict == Verdict::disagree && found->pass.empty() && !found->flaky &&
        !found->leftover_state)
      result.likely_rules = likely_rules(language, lineup, trial, found->engine);
    if (examination.judgement.verdict == Verdict::disagree && !found->flaky && !found->leftover_state &&
        result.likely_rules.empty())
      found->parting = parting_of(oracle, lineup, trial, examination);
    if (runs++ == 0 || (result.code != kAgree && result.code != shown.code)) shown = std::move(result);
    if (shown.code == kDisagree || shown.status == name_of(Status::rejected)) break;
    ++trial.request.seed;
  }
  if (shown.diagnosis && trial.request.with_input && trial.input != annotations.input) {
    shown.reproduce =
        fmt::format("printf %b {} | {} --stdin", shell_quote(escape(trial.input)), shown.reproduce);
  }
  shown.path = path;
  shown.language = language.name;
  shown.engines = labels_of(lineup);
  shown.seeds_run = runs;
  shown.seconds = clock.seconds();
  return shown;
}

}  // namespace burdiff
