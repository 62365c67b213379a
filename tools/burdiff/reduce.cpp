// `burdiff reduce`
#include <fmt/core.h>

#include "engines/process/files.h"
#include "fuzz/kits.h"
#include "fuzz/oracle/reproduce.h"
#include "fuzz/reduce/reducer.h"
#include "fuzz/reduce/test_command.h"
#include "fuzz/triage/inquiry.h"
#include "fuzz/triage/preflight.h"
#include "fuzz/triage/shrink.h"
#include "tools/burdiff/shared_flags.h"
#include "tools/burdiff/subcommands.h"
#include "tools/flags/output_files.h"
#include "tools/report/diagnosis_text.h"
#include "tools/report/markup.h"
#include "tools/report/terminal.h"

namespace burdiff {
namespace {

constexpr const char* kReduceFooter = R"(Examples:
  burdiff reduce big.bur --out small.bur --engine 'mine=./mybur'
  burdiff reduce big.bur --out small.bur --test ./interesting.sh

Exit codes: 0 reduced, 2 trouble, which includes a program that shows nothing to keep.)";

/// One reduction, whose output file always holds the best so far.
struct Reduction {
  Language language;
  Kit kit;
  std::string out;
  bool annotated = true;
  double seconds = 0;
  StatusLine status{};
  std::size_t best_tokens = 0;

  void keep(const Trial& trial) const {
    if (annotated) {
      save_trial(language, trial, out, true);
    } else {
      write_result_file(out, trial.source.text);
    }
  }

  void improve(const Trial& best, std::size_t tokens) {
    keep(best);
    best_tokens = tokens;
  }

  void show_progress() {
    if (status.due()) status.show(fmt::format("reducing: {} tokens", best_tokens));
  }

  [[nodiscard]] std::size_t tokens_of(const Trial& trial) const {
    return kit.count_tokens(*language.read(trial.source));
  }

  void finish(const Trial& original, const Trial& reduced) {
    keep(reduced);
    status.clear();
    fmt::print("reduced {} from {} to {} tokens, in {}:\n{}", escape(original.source.name),
               tokens_of(original), tokens_of(reduced), escape(out), indented(reduced.source.text, "    "));
  }
};

/// A result with no annotations looks like any other small program, so the file that it replaces is kept.
void make_way(const Reduction& reduction, const Trial& trial) {
  const std::string& out = reduction.out;
  check_output("--out", out, "the result of an earlier reduction", [&](std::string_view content) {
    if (is_saved_trial(out, content)) return true;
    if (reduction.annotated || content.size() > trial.source.text.size()) return false;
    try {
      (void)reduction.language.parse({out, decode(content)});
    } catch (const Rejection&) {
      return false;
    }
    std::string copy = out + ".orig";
    while (std::filesystem::exists(copy) && read_file(copy) != content) copy += "~";
    write_result_file(copy, content);
    fmt::print(stderr, "burdiff: what {} held is kept in {}\n", escape(out), escape(copy));
    return true;
  });
}

void reduce_by_test(Reduction& reduction, const Trial& trial, const std::string& command) {
  const auto run = [&](const Trial& candidate) {
    return run_test_command(reduction.language, command, candidate, reduction.annotated);
  };
  if (const Completion first = run(trial); !first.succeeded()) {
    const std::string said = first.log.end().empty() ? first.output.substr(0, 2000) : first.log.end();
    throw Trouble(fmt::format("{}: the --test command does not exit 0 on the program as it is: it {}{}",
                              escape(trial.source.name), first.describe(),
                              said.empty() ? "" : ", and said:\n" + indented(visible_text(said))));
  }
  reduction.keep(trial);
  const Stopwatch clock;
  const Search search = [&](const Candidates& next) {
    for (std::size_t index = 0; clock.seconds() < reduction.seconds; ++index) {
      const std::optional<Trial> candidate = next();
      if (!candidate) return Found{};
      reduction.show_progress();
      if (run(*candidate).succeeded()) return Found{index};
    }
    return Found{.last = true};
  };
  reduction.finish(trial, reduce(reduction.language, reduction.kit, trial, search,
                                 {.reduce_settings = reduction.annotated,
                                  .on_progress = std::bind_front(&Reduction::improve, &reduction)}));
  Trial nothing = trial;
  nothing.source.text.clear();
  if (run(nothing).succeeded()) {
    fmt::print(stderr,
               "burdiff: the --test command also accepts an empty file; does it read the candidate, and not "
               "the original?\n");
  }
}

/// The broken rules that the program does not use: a reduction would slip to those, if they are simpler.
std::vector<RuleSet> other_bugs(const Subject& subject, const Failure& failure, std::size_t jobs,
                                double seconds) {
  RuleSet all;
  for (RuleId rule = 0; rule < subject.rules().size(); ++rule) {
    if (!subject.rules()[rule].rejects) all.insert(rule);
  }
  try {
    return Inquiry(subject, jobs).probe(all, seconds).forbidden(failure.symptom.engine, failure.rules);
  } catch (const Trouble&) {
    return {};  // It cannot run a trivial program, which need not keep this one from being reduced.
  }
}

void reduce_by_oracle(Reduction& reduction, const Trial& trial, const Registry& registry,
                      const SharedFlags& shared) {
  constexpr double kProbingSeconds = 10;
  const Language& language = registry.language(reduction.language.name);
  const Subject subject = shared.subject_of(registry, language, reduction.kit,
                                            select_lineup(registry, language, shared.selection));
  Lab lab(subject, shared.jobs, subject.limits.seconds);
  const Test test{.trial = trial, .lineup = subject.lineup, .unchecked = true};
  const TestOutcome outcome = lab.run_one(test);
  if (!outcome.admissible && shared.profile == Profile::portable) {
    throw Trouble(escape(trial.source.name) +
                  ": it does not keep to the portable profile, so engines are free to differ on it");
  }
  if (outcome.symptoms.empty()) {
    throw Trouble(escape(trial.source.name) +
                  ": the engines do not disagree on it, so there is nothing to keep; check --engine, --seed "
                  "and --fuel");
  }
  reduction.keep(trial);
  const Failure failure = failures_in(test, outcome).front();
  Subject pair = subject;
  pair.lineup = failure.dispute(shared.profile).lineup();
  const Stopwatch clock;
  const ShrinkPlan plan{
      .forbidden =
          failure.symptom.pass.empty() && failure.symptom.kind == FailureKind::wrong_result
              ? other_bugs(pair, failure, shared.jobs, std::min(kProbingSeconds, reduction.seconds / 3))
              : std::vector<RuleSet>{},
      .keep_aspect = true,
      .on_progress = std::bind_front(&Reduction::improve, &reduction)};
  for (const RuleSet& rules : plan.forbidden) {
    if (concerns_comments(subject.rules().names_of(rules))) reduction.language = without_comments(language);
  }
  lab.on_wait = [&] {
    reduction.show_progress();
    if (clock.seconds() > reduction.seconds) throw OutOfTime{};
  };
  const Failure reduced = shrink(lab, failure, plan);
  reduction.finish(trial, reduced.trial);
  Oracle oracle(registry, language, shared.profile);
  Diagnosis diagnosis = describe_dispute(oracle, reduced.lineup, reduced.trial, reduced.examination,
                                         reduced.dispute(shared.profile));
  diagnosis.pass = reduced.symptom.pass;
  fmt::print("{}", diagnosis_text(diagnosis, reduction.out,
                                  reproduction_command(reduction.out, reproduction_flags(oracle, pair.lineup,
                                                                                         reduced.trial))));
}

}  // namespace

ExitCode reduce_command(const Registry& registry, Arguments arguments) {
  Flags flags("burdiff reduce",
              "Makes a program as small as it can be while the engines disagree on it in the same way.",
              kReduceFooter);
  SharedFlags shared;
  std::string file;
  std::string out;
  std::optional<std::string> test;
  double seconds = 1e18;
  flags.text("FILE", "", into(file), "The program, which is never changed");
  flags.text("--out", "FILE", into(out), "Where the best so far is kept");
  flags.text("--test", "COMMAND", into(test), "Keep whatever makes this command exit 0, as C-Reduce does");
  flags.seconds("--time", into(seconds), "End after this long, with the best so far");
  shared.add_jobs_flag(flags);
  shared.add_program_flags(flags, "The seed of the coins (default 0)", "10 million");
  shared.add_engine_flags(flags);
  shared.add_input_flags(flags);
  if (!flags.parse(arguments)) return kAgree;
  if (file.empty() || out.empty()) throw Trouble("reduce needs a FILE and --out FILE");
  if (std::error_code ignored; std::filesystem::equivalent(file, out, ignored))
    throw Trouble("--out names the program itself, which is never changed");
  if (shared.input_is_stdin) shared.input = read_stdin();

  const Source source = load_source(file);
  const Language& language = shared.language_of(registry, source);
  const Annotations annotations = read_annotations(language, source);
  const Trial trial = shared.trial_of(source, annotations);
  Reduction reduction{language, kit_for(language.name), out, !test || annotations.fuel.has_value(), seconds};
  reduction.best_tokens = reduction.tokens_of(trial);
  make_way(reduction, trial);
  if (test) {
    reduce_by_test(reduction, trial, *test);
  } else {
    reduce_by_oracle(reduction, trial, registry, shared);
  }
  return kAgree;
}

}  // namespace burdiff
