// `burdiff reduce`
#include <fmt/core.h>

#include "engines/process/files.h"
#include "fuzz/cause/blame.h"
#include "fuzz/kits.h"
#include "fuzz/oracle/reproduce.h"
#include "fuzz/reduce/reducer.h"
#include "fuzz/reduce/test_command.h"
#include "fuzz/run/forked_runs.h"
#include "fuzz/run/preflight.h"
#include "fuzz/triage/cures.h"
#include "fuzz/triage/inquiry.h"
#include "fuzz/triage/write_up.h"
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

/// The result needs the program's modules beside it. A file of other content is never replaced.
void bring_companions(const Reduction& reduction, const Trial& trial) {
  const std::filesystem::path folder = std::filesystem::path(reduction.out).parent_path();
  std::map<std::string, std::string> companions;
  try {
    companions = reduction.language.parse(trial.source)->companions;
  } catch (const Rejection&) {
    return;
  }
  for (const auto& [name, bytes] : companions) {
    const std::filesystem::path path = folder / name;
    const bool is_there = std::filesystem::exists(path);
    if (is_there && (read_file(path) == bytes || decode(read_file(path)) == bytes)) continue;
    if (is_there || name.starts_with("..")) {
      throw Trouble(
          fmt::format("the result needs the program's {} beside it, which cannot go to {}; choose another "
                      "folder for --out",
                      escape(name), escape(path.string())));
    }
    std::filesystem::create_directories(std::filesystem::absolute(path).parent_path());
    write_result_file(path, bytes);
  }
}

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
  bring_companions(reduction, trial);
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

/// An engine that cannot run a trivial program need not keep this one from being reduced.
double patience_of(const Subject& subject) {
  try {
    return preflight(subject);
  } catch (const Trouble&) {
    return subject.limits.seconds;
  }
}

void reduce_by_oracle(Reduction& reduction, const Trial& trial, const Registry& registry,
                      const SharedFlags& shared) {
  const Language& language = registry.language(reduction.language.name);
  const Subject subject = shared.subject_of(registry, language, reduction.kit,
                                            select_lineup(registry, language, shared.selection));
  ForkedRuns runs(subject, shared.jobs, patience_of(subject));
  const Test test{.trial = trial, .lineup = subject.lineup, .check = Check::lenient};
  const Result result = runs.run_one(test);
  if (!result.admissible && shared.profile == Profile::portable) {
    throw Trouble(escape(trial.source.name) +
                  ": it does not keep to the portable profile, so engines are free to differ on it");
  }
  if (result.symptoms.empty()) {
    throw Trouble(escape(trial.source.name) +
                  ": the engines do not disagree on it, so there is nothing to keep; check --engine, --seed "
                  "and --fuel");
  }
  reduction.keep(trial);
  const Failure failure = failures_in(test, result, shared.profile).front();
  const std::string pass = curing_pass({.passes = passes_of(failure), .rows = try_passes(runs, failure)});
  Subject pair = subject;
  pair.lineup = failure.dispute.lineup();
  Inquiry inquiry(pair, runs);
  runs.on_wait = [&, clock = Stopwatch()] {
    reduction.show_progress();
    if (clock.seconds() > reduction.seconds) throw OutOfTime{};
  };
  Failure best = failure;
  try {
    inquiry.reduce(failure, pass, [&](const Failure& smaller, std::size_t tokens) {
      best = smaller;
      reduction.improve(smaller.trial, tokens);
    });
    // A comment that states the seed would give the result that bug too.
    if (inquiry.breaks(Tag::comment)) reduction.language = without_comments(language);
  } catch (const OutOfTime&) {
    // The best so far will do.
  }
  runs.on_wait = [] {};
  if (best.trial.source.text != trial.source.text) {
    // The whole lineup has its say, and haste may have taken a slow run for a hang.
    const std::optional<Failure> whole =
        runs.repeat(best, {.trial = best.trial, .lineup = subject.lineup, .check = best.again().check});
    best = whole.value_or(best.symptom.kind == FailureKind::hang ? failure : best);
  }
  best.trial.request.limits = subject.limits;
  reduction.finish(trial, best.trial);
  const std::string flags = reproduction_flags(language, shared.profile, pair.lineup, best.trial);
  fmt::print("{}", diagnosis_text(diagnose(runs, best, pass), reduction.out,
                                  reproduction_command(reduction.out, flags)));
}

}  // namespace

ExitCode reduce_command(const Registry& built_in, Arguments arguments) {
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
  const Registry registry = shared.take_engines(built_in);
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
