#include "tools/burdiff/file_check.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include "engines/process/command.h"
#include "fuzz/kits.h"
#include "fuzz/oracle/reproduce.h"

namespace burdiff {
namespace {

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
  if (!difference && lineup[0].kind != nullptr && actual.message.find(expected.message) == std::string::npos)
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

FileResult result_of(Oracle& oracle, const Lineup& lineup, const Trial& trial, const Examination& examination,
                     const Outcome* expected) {
  const Outcome& first = examination.outcomes[0];
  FileResult result{.seed = trial.request.seed,
                    .fuel = trial.request.fuel,
                    .status = std::string(name_of(first.status)),
                    .output_bytes = first.output.size()};
  const Verdict verdict = examination.judgement.verdict;
  Lineup involved = lineup;
  if (verdict == Verdict::disagree) {
    result.diagnosis = diagnose(oracle, lineup, trial, examination);
    involved = disputes_of(lineup, examination, oracle.profile()).front().lineup();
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
    result.message = describe_agreement(first, trial) + (expected != nullptr ? ", as the file expects" : "");
  }
  return result;
}

}  // namespace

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
    if (lineup[i].kind == nullptr || !examination.outcomes[i].wanted_more_input) continue;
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
  constexpr double kSecondsForAll = 20;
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
      entry->second = std::make_unique<Inquiry>(std::move(subject), 1);
    }
    if (!entry->second) return {};
    for (const RuleId rule : entry->second->likely_rules(trial, engine, kSecondsForOne).ids())
      rules.push_back(&(*kit.rules)[rule]);
  } catch (const Trouble&) {
    // The language has no rules, or the engine cannot run even a trivial program.
  }
  inquiry_seconds_ += clock.seconds();
  return rules;
}

FileResult FileChecker::check(const std::string& path, const std::string& progress) {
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
    const Examination examination =
        annotations.expected ? oracle.examine(lineup, trial) : examine(oracle, lineup, trial);
    const bool as_stated = annotations.expected && trial.request.seed == annotations.seed.value_or(0) &&
                           trial.request.fuel == annotations.fuel.value_or(kDefaultFuel) && !flags_.input;
    FileResult result =
        result_of(oracle, lineup, trial, examination, as_stated ? &*annotations.expected : nullptr);
    const std::optional<Diagnosis>& found = result.diagnosis;
    if (examination.judgement.verdict == Verdict::disagree && found->pass.empty() && !found->flaky &&
        !found->leftover_state)
      result.likely_rules = likely_rules(language, lineup, trial, found->engine);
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
