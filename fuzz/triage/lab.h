// Runs the tests that probing, reduction and experiments ask for, on all cores. The reference is asked first:
// a program that it rules out costs no run of another engine.
#pragma once

#include "fuzz/oracle/pool.h"
#include "fuzz/oracle/symptom.h"
#include "fuzz/triage/subject.h"

namespace burdiff {

/// What Lab::on_wait throws when the time is up. It is no std::exception, since it is no failure.
struct OutOfTime {};

struct Test {
  Trial trial;
  /// Empty: it is only observed.
  Lineup lineup;
  /// It is not run if it uses all the rules of one of these sets, or lacks one of `required`.
  std::vector<RuleSet> forbidden;
  RuleSet required;
  /// If set, only this is looked for, which is cheaper than finding the pass to blame.
  std::optional<Symptom> sought;
  /// A time-out comes after the lab's patience, and not the whole limit.
  bool impatient = false;
  /// It is run even if it is rejected, or does not keep to the profile.
  bool unchecked = false;
  /// It is not observed, since the reference would die of it.
  bool blind = false;
  /// If set, `trial` is this program of the lab's own series, generated around `forbidden`.
  std::optional<std::uint64_t> sample;
};

struct TestOutcome {
  /// The program is valid, keeps to the profile, and uses nothing that the user avoids.
  bool admissible = false;
  bool ran = false;
  RuleSet rules;
  Status reference = Status::halted;
  /// One for each engine that failed. A time-out has not been repeated.
  std::vector<Symptom> symptoms;
  /// With the outputs only if there is a symptom.
  Examination examination;
  Trial sample;

  [[nodiscard]] bool agreed() const { return ran && examination.judgement.verdict == Verdict::agree; }
  [[nodiscard]] bool shows(const Symptom& symptom) const {
    return std::find(symptoms.begin(), symptoms.end(), symptom) != symptoms.end();
  }
};

/// A program on which one engine failed.
struct Failure {
  Trial trial;
  RuleSet rules;
  Lineup lineup;
  Symptom symptom;
  Examination examination;
  /// A command did not fail again when it ran alone, so reducing would be a waste.
  bool is_elusive = false;

  [[nodiscard]] Dispute dispute(Profile profile) const;
};

void fields(auto& wire, Examination& x) { wire(x.outcomes, x.judgement.verdict, x.judgement.camps); }
void fields(auto& wire, Failure& x) { wire(x.trial, x.rules, x.lineup, x.symptom, x.examination); }

std::vector<Failure> failures_in(const Test& test, const TestOutcome& outcome);
/// Of each engine that failed, with the pass to blame.
std::vector<Symptom> symptoms_in(Oracle& oracle, const Lineup& lineup, const Trial& trial,
                                 const Examination& examination);
bool is_unsupported(const Examination& examination);

class Lab {
 public:
  Lab(const Subject& tested, std::size_t jobs, double patience);

  /// Outcomes come in the order of the tests, until `take` returns false. It must not use the lab.
  void run(const std::function<std::optional<Test>()>& next,
           const std::function<bool(const Test&, TestOutcome)>& take);
  std::vector<TestOutcome> run_all(std::vector<Test> tests);
  TestOutcome run_one(Test test);

  /// Ends its processes, until they are needed again.
  void rest() { pool_.dismiss(); }
  /// From now on, tests do not run side by side.
  void run_singly() { pool_.narrow(); }
  [[nodiscard]] double patience() const { return patience_; }

  const Subject& subject;
  /// Called often. It may throw OutOfTime.
  std::function<void()> on_wait = [] {};

 private:
  double patience_;
  Pool pool_;
};

}  // namespace burdiff
