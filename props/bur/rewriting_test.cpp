// Rewriting a program in ways that keep its meaning. An engine is compared with itself, so these can fail
// even when all engines are wrong together.
#include <cmath>
#include <map>

#include "engines/bur/syntax/parser.h"
#include "engines/bur/syntax/printer.h"
#include "fuzz/bur/mutators/mutators.h"
#include "props/bur/spelling.h"
#include "props/samples.h"

namespace burdiff::props {
namespace {

namespace mutators = bur::mutators;

class BurRewriting : public ::testing::Test {
 protected:
  /// What a rewriting can change without changing the meaning, besides the place of a trap.
  struct Leeway {
    bool calls = false;
    bool order_of_variables = false;
  };

  /// `before` and `after` must end alike on every engine. If calls can differ, `after` may need fewer, not
  /// more.
  void require_same_meaning(const Trial& before, const Trial& after, Leeway leeway) {
    RC_LOG() << "before:\n" << before.source.text << "after:\n" << after.source.text;
    std::vector<Outcome> expected = testbed.run(before);
    std::vector<Outcome> actual = testbed.run(after);
    for (std::size_t i = 0; i < expected.size(); ++i) {
      if (leeway.calls && expected[i].status == Status::out_of_fuel) {
        require_prefix(expected[i], actual[i], testbed.lineup[i]);
        continue;
      }
      forget(expected[i], before.source, leeway);
      forget(actual[i], after.source, leeway);
      require_alike(expected[i], actual[i], testbed.lineup[i]);
    }
  }

  static Trial with_text(Trial trial, std::string text) {
    trial.source.text = std::move(text);
    return trial;
  }

  /// The end of a function, from a place that the run never reaches: a print put there adds no output.
  std::optional<mutators::Stretch> find_dead_code(const bur::Program& tree, const Trial& trial,
                                                  Random& random) {
    const Outcome plain = testbed.run(testbed.lineup[0], trial);
    for (int attempt = 0; attempt < 8 && plain.status != Status::limit; ++attempt) {
      const auto [function, begin, end] = mutators::any_stretch(tree, random);
      bur::Program probed = tree;
      mutators::replace(probed, {function, begin, begin}, {{bur::Push{1}}, {bur::Print{}}});
      if (testbed.run(testbed.lineup[0], with_text(trial, bur::print(probed))).output == plain.output) {
        return mutators::Stretch{function, begin, std::ssize(tree.functions[function].body)};
      }
    }
    return std::nullopt;
  }

  Testbed testbed{"bur"};

 private:
  static void forget(Outcome& outcome, const Source& source, Leeway leeway) {
    outcome.position = {};
    std::erase_if(outcome.state,
                  [&](const Fact& fact) { return leeway.calls && fact.name == bur::fact::kCalls; });
    for (Fact& fact : outcome.state) {
      if (!leeway.order_of_variables || fact.name != bur::fact::kVariables) continue;
      // By name, and without those that hold what an unmentioned variable would.
      auto& values = std::get<std::vector<double>>(fact.value);
      const std::vector<std::string> names = bur::parse(source).variables;
      std::map<std::string, double> written;
      for (std::size_t i = 0; i < names.size(); ++i) {
        if (values.at(i) != 0 || std::signbit(values[i])) written[names[i]] = values[i];
      }
      values.clear();
      for (const auto& [name, value] : written) values.push_back(value);
    }
  }
};

TEST_F(BurRewriting, RenamingKeepsTheOutcome) {
  EXPECT_TRUE(holds_for_trials(testbed, [&](const Trial& trial, Random& random) {
    bur::Program tree = bur::parse(trial.source);
    rename_everything(tree, random);
    require_same_meaning(trial, with_text(trial, bur::print(tree)), {});
  }));
}

TEST_F(BurRewriting, CommentsAndWhiteSpaceKeepTheOutcome) {
  EXPECT_TRUE(holds_for_trials(testbed, [&](const Trial& trial, Random& random) {
    const std::string bare = bur::print(bur::parse(trial.source));
    require_same_meaning(trial, with_text(trial, with_comments_and_space(bare, random)), {});
  }));
}

TEST_F(BurRewriting, InliningKeepsTheOutcome) {
  EXPECT_TRUE(holds_for_trials(testbed, [&](const Trial& trial, Random& random) {
    bur::Program tree = bur::parse(trial.source);
    for (int i = 0; i < 2; ++i) mutators::inline_call(tree, random);
    require_same_meaning(trial, with_text(trial, bur::print(tree)),
                         {.calls = true, .order_of_variables = true});
  }));
}

TEST_F(BurRewriting, OutliningKeepsTheOutcome) {
  EXPECT_TRUE(holds_for_trials(testbed, [&](const Trial& trial, Random& random) {
    bur::Program tree = bur::parse(trial.source);
    mutators::outline_stretch(tree, random);
    Trial outlined = with_text(trial, bur::print(tree));
    // Main, and each call after it, makes at most one call more.
    outlined.request.fuel = 2 * trial.request.fuel + 1;
    require_same_meaning(trial, outlined, {.calls = true, .order_of_variables = true});
  }));
}

TEST_F(BurRewriting, AFunctionThatIsNeverCalledChangesNothing) {
  EXPECT_TRUE(holds_for_trials(testbed, [&](const Trial& trial, Random& random) {
    bur::Program tree = bur::parse(trial.source);
    const mutators::Stretch copied = mutators::any_stretch(tree, random);
    const auto at = static_cast<std::uint32_t>(copied.function + 1 +
                                               random.below(tree.functions.size() - copied.function));
    bur::insert_function(tree, at, {mutators::unused_function_name(tree), mutators::copy_of(tree, copied)});
    require_same_meaning(trial, with_text(trial, bur::print(tree)), {});
  }));
}

TEST_F(BurRewriting, ChangingCodeThatNeverRanKeepsTheOutcome) {
  EXPECT_TRUE(holds_for_trials(testbed, [&](const Trial& trial, Random& random) {
    bur::Program tree = bur::parse(trial.source);
    const auto dead = find_dead_code(tree, trial, random);
    RC_PRE(dead.has_value());
    // Any code from this function or one above it makes only calls that are allowed here.
    bur::Body other = tree.functions[mutators::any_callee(dead->function, random)].body;
    other.resize(random.below(other.size() + 1));
    if (random.one_in(2)) other.push_back({bur::Call{dead->function}});
    mutators::replace(tree, *dead, other);
    require_same_meaning(trial, with_text(trial, bur::print(tree)), {.order_of_variables = true});
  }));
}

}  // namespace
}  // namespace burdiff::props
