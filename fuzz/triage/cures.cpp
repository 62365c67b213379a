#include "fuzz/triage/cures.h"

namespace burdiff {
namespace {

std::vector<Row> try_each(const Subject& subject, Runs& runs, const Failure& failure,
                          const std::vector<RewriteSet>& choices) {
  std::vector<Test> tests;
  std::vector<RewriteSet> tried;
  try {
    const std::unique_ptr<Program> program = subject.language.read(failure.trial.source);
    for (const RewriteSet chosen : choices) {
      if (chosen == 0 || !subject.kit.rewrite(*program, failure.trial, chosen, 0)) continue;
      Test& test = tests.emplace_back(failure.again());
      test.setting.rewrites |= tried.emplace_back(chosen);
      if (test.check == Check::lenient) test.check = Check::full;
    }
  } catch (const Rejection&) {
    return {};
  }
  std::vector<Row> rows;
  auto chosen = tried.begin();
  for (const Result& result : runs.run_all(std::move(tests))) {
    if (std::optional<Row> row = row_of(Row::Of::itself, failure, result))
      rows.emplace_back(std::move(*row)).rewrites = *chosen;
    ++chosen;
  }
  return rows;
}

}  // namespace

std::vector<std::string> passes_of(const Failure& failure) {
  const Contender& suspect = failure.dispute.suspect;
  std::vector<std::string> passes;
  if (!failure.dispute.trusted || failure.is_invalid) return passes;
  for (const Pass& pass : suspect.kind->passes) {
    if (pass.enabled(suspect.options) &&
        std::ranges::count(failure.setting.passes_off, suspect.name + ":" + pass.name) == 0)
      passes.push_back(pass.name);
  }
  return passes;
}

std::optional<Row> row_of(Row::Of of, const Failure& failure, const Result& result) {
  if (!result.agreed() && result.symptoms.empty()) return std::nullopt;
  const Row::Ending ending = result.agreed()                 ? Row::Ending::passed
                             : result.shows(failure.symptom) ? Row::Ending::failed_alike
                                                             : Row::Ending::failed_otherwise;
  return Row{of, ending, result.rules};
}

std::vector<Row> try_passes(Runs& runs, const Failure& failure) {
  // A program that fails half the time passes so often in a row once in 4000 tries.
  constexpr std::size_t kTriesIfIntermittent = 12;
  if (failure.is_elusive) return {};
  const std::vector<std::string> passes = passes_of(failure);
  const std::size_t tries = failure.is_intermittent ? kTriesIfIntermittent : 1;
  const auto pass_of = [&](std::size_t number) { return passes[passes.size() - 1 - number / tries]; };
  std::vector<Row> rows;
  std::size_t drawn = 0;
  std::size_t taken = 0;
  bool all_passed = true;
  const auto next = [&]() -> std::optional<Test> {
    if (drawn == passes.size() * tries) return std::nullopt;
    Test test = failure.again();
    test.setting.passes_off.push_back(failure.symptom.engine + ":" + pass_of(drawn++));
    return test;
  };
  runs.run(next, [&](const Test& /*test*/, const Result& result) {
    if (std::optional<Row> row = row_of(Row::Of::itself, failure, result))
      rows.emplace_back(std::move(*row)).pass_off = pass_of(taken);
    all_passed = all_passed && result.agreed();
    return ++taken % tries != 0 || !std::exchange(all_passed, true);
  });
  return rows;
}

void try_earlier_passes(Runs& runs, const Failure& failure, const std::string& last,
                        const std::vector<std::string>& wanted, std::vector<Row>& rows) {
  if (failure.is_intermittent) return;
  std::vector<Test> tests;
  std::vector<std::string> tried;
  for (const std::string& pass : passes_of(failure)) {
    if (pass == last) break;
    if (std::ranges::count(wanted, pass) == 0 || std::ranges::count(rows, pass, &Row::pass_off) > 0) continue;
    tests.emplace_back(failure.again()).setting.passes_off.push_back(failure.symptom.engine + ":" + pass);
    tried.push_back(pass);
  }
  auto pass = tried.begin();
  for (const Result& result : runs.run_all(std::move(tests))) {
    if (std::optional<Row> row = row_of(Row::Of::itself, failure, result))
      rows.emplace_back(std::move(*row)).pass_off = *pass;
    ++pass;
  }
}

std::vector<Row> try_rewrites(const Subject& subject, Runs& runs, const Failure& failure) {
  std::vector<RewriteSet> choices;
  for (std::size_t i = 0; i < subject.kit.rewrites.size(); ++i)
    choices.push_back(RewriteSet{1} << i & ~failure.setting.rewrites);
  return try_each(subject, runs, failure, choices);
}

std::vector<Row> try_all_rewrites(const Subject& subject, Runs& runs, const Failure& failure) {
  return try_each(subject, runs, failure, {(RewriteSet{1} << subject.kit.rewrites.size()) - 1});
}

std::vector<Row> try_placebos(Runs& runs, const Failure& failure) {
  std::vector<Test> tests(2, failure.again());
  tests[0].placebo = 0;
  tests[1].placebo = 1;
  std::vector<Row> rows;
  for (const Result& result : runs.run_all(std::move(tests))) {
    if (std::optional<Row> row = row_of(Row::Of::placebo, failure, result)) rows.push_back(std::move(*row));
  }
  return rows;
}

}  // namespace burdiff
