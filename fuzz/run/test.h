// One run that triage or a campaign asks for, and what comes back.
#pragma once

#include "fuzz/cause/cause.h"
#include "fuzz/run/subject.h"

namespace burdiff {

/// How optimisations are switched off for a run.
struct Setting {
  /// As "engine:pass".
  std::vector<std::string> passes_off;
  RewriteSet rewrites = 0;

  bool operator==(const Setting&) const = default;
};

/// A generated program, which the job that runs it makes for itself.
struct Recipe {
  std::uint64_t seed = 0;
  std::uint64_t number = 0;
  std::uint64_t fuel = 0;
  RuleSet avoid;
  /// A longer program is not run.
  std::size_t most_bytes = SIZE_MAX;
  /// If set, each draft that is about to meet the reference unprotected is first written here.
  std::string draft_file;
  /// See Request::ends_process.
  bool ends_process = false;
  /// See Brief::is_evidence.
  bool is_evidence = false;
};

/// When the reference is asked which rules a program uses. That costs no run of another engine.
enum class Check : std::uint8_t {
  full,     ///< First. It is run only if it is valid, keeps to the profile and uses nothing that is avoided.
  lenient,  ///< First, and it is run whatever the answer.
  invalid,  ///< First. It is run only if the language refuses it, and its rule is the one that it breaks.
  on_failure,  ///< Only if an engine has failed on it.
  none,        ///< Never, since the reference would die of it.
};

struct Test {
  Trial trial;
  /// If set, it takes the place of `trial`.
  std::optional<Recipe> recipe;
  /// If it is empty, the program is only checked.
  Lineup lineup;
  Setting setting;
  /// If set, the program is rewritten even if no rewrite is chosen, and gets so many idle steps.
  std::optional<std::size_t> placebo;
  /// It is not run if it uses all the rules of one of these sets, or lacks one of `required`.
  std::vector<RuleSet> forbidden;
  RuleSet required;
  Check check = Check::full;
  /// A time-out comes after the engines' patience, and not after the whole limit.
  bool hasty = false;
  /// It meets engines that have run nothing but `earlier`. The usual ones stay up meanwhile.
  bool fresh = false;
  std::vector<Trial> earlier;
  /// A command's answer to the same small program may be remembered from before.
  bool may_recall = false;
  /// It goes to the same job as the next test, so that a C compiler gets them in one file.
  bool with_next = false;
};

/// The programs that a server's process had run before one, as a place in the journal.
struct History {
  std::uint64_t last = 0;
  std::uint64_t count = 0;
};

struct Result {
  /// The program is valid, keeps to the profile, and uses nothing that the user avoids.
  bool admissible = false;
  bool ran = false;
  /// It had less than the whole time limit.
  bool was_hasty = false;
  /// The reference died as the generator ran it. `trial` is as far as the program got.
  bool killed_generator = false;
  /// Of the program as it ran, with its rewrites.
  RuleSet rules;
  Status reference = Status::halted;
  /// How long the run was, in units of fuel.
  std::uint64_t length = 0;
  /// One for each engine that failed. A time-out has not been repeated.
  std::vector<Symptom> symptoms;
  std::vector<History> histories;  ///< One for each symptom.
  /// With the outputs only if there is a symptom.
  Examination examination;
  /// What a recipe made, if it failed or was only checked.
  std::optional<Trial> trial;

  [[nodiscard]] bool agreed() const { return ran && examination.judgement.verdict == Verdict::agree; }
  [[nodiscard]] bool shows(const Symptom& symptom) const { return std::ranges::count(symptoms, symptom) > 0; }
  [[nodiscard]] bool has_limit(std::string_view cause) const;
};

/// A program on which one engine failed.
struct Failure {
  /// Without the setting's rewrites.
  Trial trial;
  Setting setting;
  RuleSet rules;
  Lineup lineup;
  Examination examination;
  Symptom symptom;
  Dispute dispute;
  bool was_hasty = false;
  History history;
  /// The program is near-valid text, and not a probe.
  bool is_invalid = false;

  // The rest is what `confirm` finds out.

  Mark mark = Mark::none;
  /// It did not fail each time, so one pass proves nothing.
  bool is_intermittent = false;
  /// It never failed again, so reducing it would be a waste.
  bool is_elusive = false;
  /// It is to be run in a fresh process, after `earlier`.
  bool fresh = false;
  std::vector<Trial> earlier;

  /// The test that repeats it, on only the two engines of the dispute.
  [[nodiscard]] Test again() const;
  /// This failure as a later test showed it, with all that `confirm` found out. Nothing if that passed, or
  /// failed in another way.
  [[nodiscard]] std::optional<Failure> as_in(const Test& test, const Result& result, Profile profile) const;
};

std::vector<Failure> failures_in(const Test& test, const Result& result, Profile profile);

}  // namespace burdiff
