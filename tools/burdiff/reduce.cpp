// `burdiff reduce`
#include <fmt/core.h>

#include "engines/process/files.h"
#include "fuzz/kits.h"
#include "fuzz/oracle/reproduce.h"
#include "fuzz/reduce/same_disagreement.h"
#include "fuzz/reduce/test_command.h"
#include "tools/burdiff/shared_flags.h"
#include "tools/burdiff/subcommands.h"
#include "tools/report/diagnosis_text.h"
#include "tools/report/terminal.h"

namespace burdiff {
namespace {

constexpr const char* kReduceFooter = R"(Examples:
  burdiff reduce big.bur --out small.bur --engine 'mine=./mybur'
  burdiff reduce big.bur --out small.bur --test ./interesting.sh

Exit codes: 0 reduced, 2 trouble, which includes a program that shows nothing to keep.)";

/// One reduction, whose output file always holds the best so far.
struct Reduction {
  const Language& language;
  Kit kit;
  std::string out;
  bool annotated = true;
  StatusLine status{};
  std::size_t best_tokens = 0;

  void keep(const Trial& trial) const {
    if (annotated) {
      save_trial(language, trial, out, true);
    } else {
      write_result_file(out, trial.source.text);
    }
  }

  ReducerOptions options() {
    return {.reduce_settings = annotated,
            .on_progress =
                [this](const Trial& best, std::size_t tokens) {
                  keep(best);
                  best_tokens = tokens;
                },
            .should_stop =
                [this](std::size_t tests) {
                  if (status.due()) status.show(fmt::format("{} tests; {} tokens", tests, best_tokens));
                  return false;
                }};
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

void reduce_by_test(Reduction& reduction, const Trial& trial, const std::string& command) {
  const Predicate interesting = test_command(reduction.language, command, reduction.annotated);
  if (!interesting(trial))
    throw Trouble(escape(trial.source.name) + ": the --test command does not exit 0 on the program as it is");
  reduction.keep(trial);
  reduction.finish(trial, reduce(reduction.language, reduction.kit, trial, interesting, reduction.options()));
}

void reduce_by_oracle(Reduction& reduction, const Trial& trial, const Registry& registry,
                      const SharedFlags& shared) {
  const Lineup lineup = select_lineup(registry, reduction.language, shared.selection);
  Oracle oracle(registry, reduction.language, shared.profile);
  const Examination examination = oracle.examine(lineup, trial);
  if (examination.judgement.verdict != Verdict::disagree) {
    throw Trouble(escape(trial.source.name) +
                  ": the engines do not disagree on it, so there is nothing to keep; check --engine, --seed "
                  "and --fuel");
  }
  reduction.keep(trial);
  const Dispute dispute = dispute_of(lineup, examination, shared.profile);
  const Trial reduced = reduce_dispute(oracle, reduction.kit, dispute, blame_pass(oracle, dispute, trial),
                                       trial, reduction.options());
  reduction.finish(trial, reduced);
  if (const Examination last = oracle.examine(lineup, reduced); last.judgement.verdict == Verdict::disagree) {
    fmt::print("{}",
               diagnosis_text(diagnose(oracle, lineup, reduced, last), reduction.out,
                              reproduction_command(reduction.out,
                                                   reproduction_flags(oracle, dispute.lineup(), reduced))));
  }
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
  flags.text("FILE", "", into(file), "The program, which is never changed");
  flags.text("--out", "FILE", into(out), "Where the best so far is kept");
  flags.text("--test", "COMMAND", into(test), "Keep whatever makes this command exit 0, as C-Reduce does");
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
  Reduction reduction{language, kit_for(language.name), out, !test || annotations.fuel.has_value()};
  reduction.best_tokens = reduction.tokens_of(trial);
  if (test) {
    reduce_by_test(reduction, trial, *test);
  } else {
    reduce_by_oracle(reduction, trial, registry, shared);
  }
  return kAgree;
}

}  // namespace burdiff
