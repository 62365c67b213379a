#include "fuzz/run/forked_runs.h"

#include <deque>

#include "fuzz/oracle/wire.h"
#include "fuzz/run/bench.h"
#include "fuzz/run/preparation.h"

namespace burdiff {

void fields(auto& wire, Setting& x) { wire(x.passes_off, x.rewrites); }
void fields(auto& wire, Recipe& x) {
  wire(x.seed, x.number, x.fuel, x.avoid, x.most_bytes, x.draft_file, x.ends_process, x.is_evidence);
}
void fields(auto& wire, Examination& x) { wire(x.outcomes, x.judgement.verdict, x.judgement.camps); }
void fields(auto& wire, Test& x) {
  wire(x.trial, x.recipe, x.lineup, x.setting, x.placebo, x.forbidden, x.required, x.check, x.hasty, x.fresh,
       x.earlier, x.may_recall);
}
void fields(auto& wire, Result& x) {
  wire(x.admissible, x.ran, x.was_hasty, x.rules, x.reference, x.length, x.symptoms, x.histories,
       x.examination, x.trial);
}

ForkedRuns::ForkedRuns(const Subject& subject, std::size_t jobs, double patience)
    : Runs(subject.profile),
      subject_(subject),
      journal_(jobs),
      pool_(jobs,
            [this, patience]() -> Worker::Service {
              return
                  [bench = std::make_shared<Bench>(subject_, patience, journal_)](std::string_view request) {
                    std::vector<Test> tests;
                    wire::unpack(request, tests);
                    const Stopwatch clock;
                    const std::vector<std::optional<Result>> results = bench->run(tests);
                    return wire::pack(results, clock.seconds());
                  };
            }),
      oracle_(subject.registry, subject.language, subject.profile) {}

void ForkedRuns::rest() {
  pool_.dismiss();
  oracle_.restart_engines();
}

Diagnosis ForkedRuns::describe(const Failure& failure) {
  Trial trial = failure.trial;
  trial.request.limits = subject_.limits;
  return describe_dispute(oracle_, failure.lineup, trial, failure.examination, failure.dispute);
}

/// Outside its sandbox a job runs no engine but the reference, so that is what died. Each further try asks
/// less of it.
void ForkedRuns::note_death(Slot& slot) {
  Test& test = slot.test;
  if (test.recipe && test.recipe->draft_file.empty()) {
    if (!drafts_) drafts_.emplace();
    test.recipe->draft_file = drafts_->path() / std::to_string(test.recipe->number);
  } else if (test.recipe && std::filesystem::exists(test.recipe->draft_file)) {
    wire::unpack(read_file(test.recipe->draft_file), test.trial);
    std::filesystem::remove(test.recipe->draft_file);
    test.recipe.reset();
    test.check = Check::none;
    slot.killed_generator = true;
  } else if (test.recipe || std::exchange(test.check, Check::none) == Check::none) {
    throw Trouble(
        "a job died again and again on one program; running the same command again resumes its work");
  }
}

void ForkedRuns::perform(const Next& next, const Take& take) {
  constexpr double kBatchSeconds = 0.05;
  constexpr double kLargestBatch = 512;
  constexpr std::size_t kCheckedBatch = 16;
  // The tests that have been drawn and not yet taken, and the batches that are out, as lists of those.
  std::deque<Slot> slots;
  std::deque<std::vector<Slot*>> batches;
  std::deque<Slot*> to_resend;
  bool has_more = true;
  bool goes_on = true;

  const auto request = [&]() -> std::optional<std::string> {
    std::vector<Slot*> batch;
    for (bool is_open = true; is_open;) {
      if (to_resend.empty()) {
        std::optional<Test> test = has_more ? next() : std::nullopt;
        if (!(has_more = test.has_value())) break;
        to_resend.push_back(&slots.emplace_back(Slot{std::move(*test)}));
      }
      if (to_resend.front()->is_suspect && !batch.empty()) break;
      const Slot& slot = *batch.emplace_back(to_resend.front());
      to_resend.pop_front();
      const std::size_t most = slot.test.lineup.empty() ? kCheckedBatch : slot.test.recipe ? batch_size_ : 1;
      is_open = !slot.is_suspect && (slot.test.with_next || batch.size() < most);
    }
    if (batch.empty()) return std::nullopt;
    wire::Writer writer;
    std::size_t size = batch.size();
    writer(size);
    for (Slot* slot : batch) writer(slot->test);
    batches.push_back(std::move(batch));
    return std::move(writer.bytes);
  };

  const auto answer = [&](const std::optional<std::string>& bytes) {
    const std::vector<Slot*> batch = std::move(batches.front());
    batches.pop_front();
    std::vector<std::optional<Result>> results(batch.size());
    double seconds = 0;
    if (bytes) wire::unpack(*bytes, results, seconds);
    std::size_t answered = 0;
    for (std::size_t i = 0; i < batch.size(); ++i) {
      Slot& slot = *batch[i];
      if (!bytes && std::exchange(slot.is_suspect, true)) note_death(slot);
      slot.result = std::move(results[i]);
      slot.result ? void(++answered) : to_resend.push_back(&slot);
    }
    if (const Test& first = batch[0]->test;
        bytes && first.recipe && !first.lineup.empty() && !first.with_next) {
      const double fitting = static_cast<double>(answered) * kBatchSeconds / seconds;
      batch_size_ = static_cast<std::size_t>(
          std::clamp(fitting, 1.0, std::min(4 * static_cast<double>(batch_size_), kLargestBatch)));
    }
    for (; goes_on && !slots.empty() && slots.front().result; slots.pop_front()) {
      Slot& slot = slots.front();
      slot.result->killed_generator = slot.killed_generator;
      goes_on = take(slot.test, std::move(*slot.result));
    }
    return goes_on;
  };

  while (goes_on && (has_more || !slots.empty())) pool_.run(request, answer, on_wait);
}

}  // namespace burdiff
