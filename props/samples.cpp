#include "props/samples.h"

#include "fuzz/oracle/annotations.h"

namespace burdiff::props {
namespace {

struct Sample {
  const Testbed* testbed = nullptr;
  Trial trial;
  std::uint64_t choices = 0;
  /// Where the search for a simpler program goes on. Starting again after each success would be quadratic.
  std::size_t move = 0;
  std::size_t number = 0;

  // RapidCheck finds it by argument-dependent look-up.
  [[maybe_unused]] friend void showValue(const Sample& sample, std::ostream& out) {
    out << sample.trial.source.text << write_annotations(sample.testbed->language, sample.trial);
  }
};

/// The samples with a simpler program, one at a time: once round the kit's moves.
class SimplerPrograms {
 public:
  explicit SimplerPrograms(const Sample& sample)
      : cursor_(sample),
        program_(sample.testbed->language.read(sample.trial.source)),
        // One more than a round, for the candidates of the first move that come before its starting place.
        moves_left_(sample.testbed->kit.moves.size() + 1) {}

  rc::Maybe<Sample> operator()() {
    const std::vector<Move>& moves = cursor_.testbed->kit.moves;
    while (moves_left_ > 0 && !moves.empty()) {
      std::optional<std::string> text = moves[cursor_.move].candidate(*program_, cursor_.number);
      if (!text) {
        cursor_.move = (cursor_.move + 1) % moves.size();
        cursor_.number = 0;
        --moves_left_;
        continue;
      }
      Sample candidate = cursor_;
      ++cursor_.number;
      candidate.trial.source.text = std::move(*text);
      if (is_simpler(candidate.trial.source)) return candidate;
    }
    return rc::Nothing;
  }

 private:
  [[nodiscard]] auto complexity(const Program& program) const {
    const Kit& kit = cursor_.testbed->kit;
    const std::string& text = program.source->text;
    return std::tuple(kit.count_tokens(program), text.size(), text);
  }

  [[nodiscard]] bool is_simpler(const Source& source) const {
    try {
      return !source.text.empty() &&
             complexity(*cursor_.testbed->language.read(source)) < complexity(*program_);
    } catch (const Rejection&) {
      return false;
    }
  }

  Sample cursor_;
  std::shared_ptr<const Program> program_;
  std::size_t moves_left_;
};

rc::Seq<Sample> shrinks_of(const Sample& sample) {
  std::vector<Sample> settings;
  const Request& request = sample.trial.request;
  if (request.seed != 0) settings.emplace_back(sample).trial.request.seed = 0;
  if (request.fuel != 0) settings.emplace_back(sample).trial.request.fuel /= 2;
  if (const std::size_t size = sample.trial.input.size(); size != 0)
    settings.emplace_back(sample).trial.input.resize(size / 2);
  return rc::seq::concat(rc::makeSeq<SimplerPrograms>(sample), rc::seq::fromContainer(std::move(settings)));
}

rc::Gen<Sample> samples_of(const Testbed& testbed) {
  return [&testbed](rc::Random source, int /*size*/) {
    Random random(source.next());
    Sample sample{&testbed, testbed.kit.generate(random, {testbed.kit.fuel}), random.next()};
    return rc::shrinkable::shrinkRecur(std::move(sample), &shrinks_of);
  };
}

}  // namespace

::testing::AssertionResult holds_for_trials(const Testbed& testbed, const TrialProperty& property) {
  return holds([&] {
    const Sample sample = *samples_of(testbed).as("program");
    Random random(sample.choices);
    property(sample.trial, random);
  });
}

}  // namespace burdiff::props
