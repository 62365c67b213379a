#include <gtest/gtest.h>

#include "engines/bur/syntax/parser.h"
#include "engines/bur/tree/engine.h"

namespace burdiff::bur::tree {
namespace {

Outcome walk(const std::string& text, const Request& request) {
  return run_captured(*kind().create({}), parse({"p.bur", text}), request);
}

TEST(BurTree, ReportsTheWholeStateWhenItHalts) {
  const Outcome outcome = walk("~@f #4! ~$x? ; ~@, #1! #2! @f@ #6! #0! ` ;", {});
  ASSERT_EQ(outcome.state.size(), 5U);
  EXPECT_EQ(std::get<std::vector<double>>(outcome.state[0].value), (std::vector{1.0, 2.0}));
  EXPECT_EQ(std::get<std::vector<double>>(outcome.state[1].value), std::vector{7.0});
  EXPECT_EQ(std::get<std::vector<double>>(outcome.state[2].value), std::vector{4.0});
  EXPECT_EQ(std::get<std::uint64_t>(outcome.state[3].value), 1U);
  EXPECT_EQ(std::get<std::uint64_t>(outcome.state[4].value), 1U);
}

TEST(BurTree, CountsFramesAndBothStacksAgainstTheMemoryLimitButNotTailCalls) {
  const Request request{.fuel = 100000, .limits = {.memory_bytes = 1000}};
  for (const char* text : {"~@, @,@ ! ;", "~@, #1! @,@ ;", "~@, #1! #1! ` @,@ ;"}) {
    const Outcome outcome = walk(text, request);
    EXPECT_EQ(outcome.status, Status::limit) << text;
    EXPECT_EQ(outcome.cause, "memory") << text;
  }
  EXPECT_EQ(walk("~@, @,@ ;", request).status, Status::out_of_fuel);
}

TEST(BurTree, NamesThePrintThatPassedTheOutputLimit) {
  const Outcome outcome = walk("~@, #1! !v\n#23! !v #4! !v ;", {.limits = {.output_bytes = 3}});
  EXPECT_EQ(outcome.status, Status::limit);
  EXPECT_EQ(outcome.cause, "output");
  EXPECT_EQ(outcome.output, "1\n2");
  EXPECT_EQ(outcome.position, (Position{2, 6}));
}

}  // namespace
}  // namespace burdiff::bur::tree
