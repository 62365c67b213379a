// All that fuzzing needs to know of a language. Campaigns, the reducer and reports know nothing else of it.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "fuzz/kit/random.h"
#include "fuzz/kit/rules.h"
#include "fuzz/kit/shapes.h"
#include "fuzz/oracle/trial.h"
#include "fuzz/oracle/verdict.h"

namespace burdiff {

/// One way to make a program simpler. The reducer asks for candidate 0, 1, 2... until it gets nothing, and
/// asks for the same number again after a success. It drops a candidate that is empty, does not parse, or is
/// not simpler: fewer tokens, or else shorter, or else earlier in byte order.
struct Move {
  std::string name;
  std::function<std::optional<std::string>(const Program& program, std::size_t number)> candidate;
  /// Such a move is left out while the reference's own crash or hang is reduced.
  bool runs_reference = false;
};

/// A change that keeps what a program does, and takes away something that optimisers need. If an engine is
/// right on the rewritten program, that says something of its bug.
struct Rewrite {
  /// Users store these, so one is never renamed.
  std::string name;
  /// It completes "right when": "no plain call is inlined".
  std::string words;
};

/// One bit for each of a kit's rewrites.
using RewriteSet = std::uint32_t;

/// A copy of a program that also prints its state, a value to a line, each time it has run one instruction.
struct Checkpoint {
  /// One time that it does so on the reference.
  struct Showing {
    std::size_t start = 0;   ///< In the output.
    std::uint64_t step = 0;  ///< How many of the original's instructions have run.
    std::uint64_t calls = 0;
  };

  Trial trial;
  /// Where that instruction stands in the original program.
  Position position;
  std::string instruction;
  /// What each line is the value of.
  std::vector<std::string> names;
  std::vector<Showing> showings;
};

/// What the generator is asked for.
struct Brief {
  /// The most that the program may get. A portable program gets the kit's, and never runs out.
  std::uint64_t fuel = 0;
  Profile profile = Profile::exact;
  /// Rules that the program must not use, the narrower ones within them included. The generator writes around
  /// them, and still shows what the program did; only where it cannot may a program use one.
  RuleSet avoid;
  /// If set, a generator that runs the reference as it writes first gives it the program so far, so that
  /// there is something to show should the reference die.
  std::function<void(const Trial& draft)> on_draft;
  /// The program will count for or against the rules that it uses, so it should show what it computes. One
  /// that is aimed at an optimiser often throws its results away on purpose.
  bool is_evidence = false;
};

/// What the reference saw a trial do.
struct Observation {
  /// The reference's outcome, which includes its output.
  Outcome outcome;
  /// It need not hold the rules that these are within.
  RuleSet rules;
  /// Whether the trial keeps to the profile, and does nothing on which engines are free to differ.
  bool admissible = true;
};

/// Every Program that a kit gets came from Language::read, and so has its source.
struct Kit {
  std::string language;
  /// The most fuel that a generated program gets, unless the user says otherwise.
  std::uint64_t fuel = 0;

  const RuleTable* rules = nullptr;
  /// Runs `program`, which is that of `trial`, on the reference.
  std::function<Observation(const Program& program, const Trial& trial, Profile profile)> observe;
  /// One source that does what each of these does, in turn. Each halts, and has no input. The harness checks
  /// the result with the observer, and runs the parts alone if it has lost a rule. It may be unset.
  std::function<std::optional<std::string>(std::span<const Program* const> parts)> join;

  /// A valid program with its seed, input and fuel. The source has no name.
  std::function<Trial(Random& random, const Brief& brief)> generate;
  /// Source text made by changing syntax trees, and so nearly always valid.
  std::function<std::string(const Program& program, Random& random)> mutate;
  std::function<std::string(const Program& program, const Program& donor, Random& random)> cross;

  /// The coarsest first.
  std::vector<Move> moves;
  std::function<std::size_t(const Program& program)> count_tokens;
  /// The least fuel with which the program halts, if the request's is enough. It may be unset.
  std::function<std::optional<std::uint64_t>(const Program& program, const Request& request)> fuel_needed;

  /// A program that any engine can run, and what it prints.
  std::string trivial_program;
  std::string trivial_output;

  /// The gentlest first. A language need have none.
  std::vector<Rewrite> rewrites;
  /// `program`, which is that of `trial`, with these rewrites; or nothing if none of them changes it. With
  /// none chosen it is a placebo, which has only what all rewrites add, and `padding` idle steps besides.
  std::function<std::optional<Trial>(const Program& program, const Trial& trial, RewriteSet chosen,
                                     std::size_t padding)>
      rewrite;

  /// At most so many, and none if the run is too long. It may be unset.
  std::function<std::vector<Checkpoint>(const Program& program, const Trial& trial, std::size_t most)>
      checkpoints;
  /// A program that prints the values of a checkpoint from literals. Nothing if they have none.
  std::function<std::optional<std::string>(std::span<const std::string> lines)> echo;

  /// What a slip of the hand may put into a source. If there is none, campaigns send only valid text.
  std::vector<std::string> stray_text;

  /// What `burdiff bench` measures: kinds of recursion at any size, and programs of one size.
  std::vector<Shape> shapes;
  std::vector<KitProgram> workloads;
  /// What `burdiff bench --search` draws from. It may have no choices.
  Loops loops;

  /// False only for a program that `observe` would not admit under the portable profile. It spares a
  /// reduction the observing of candidates that never end, and may be unset.
  std::function<bool(const Program& program)> may_be_portable;
  /// The rules of spelling that a text uses although it is no program. A parser meets them before it meets
  /// the mistake, so a known bug of the parser may be why it fails there. It may be unset.
  std::function<RuleSet(std::string_view text)> rules_in_refused_text;
};

/// Program `number` of a seed: the same in `gen`, in `fuzz` and in every shard.
Trial generate_trial(const Kit& kit, std::uint64_t seed, std::uint64_t number, Brief brief);

/// The observer's result, with the broader rules too. Nothing if the source is rejected.
std::optional<Observation> observe_trial(const Language& language, const Kit& kit, const Trial& trial,
                                         Profile profile);

Trial trial_of(const Kit& kit, const Probe& probe);

}  // namespace burdiff
