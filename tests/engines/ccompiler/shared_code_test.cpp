#include "engines/ccompiler/shared_code.h"

#include <gtest/gtest.h>

namespace burdiff::ccompiler {
namespace {

struct IdleEngine final : Engine {
  Outcome run(const Program& /*program*/, const Request& /*request*/, Console& /*console*/) override {
    return {};
  }
};

TEST(SharedCode, IsFoundOnlyForTheSameTextAndCompilerAndOnlyWhileItIsHeld) {
  SharedCode shared;
  auto code = std::make_shared<Code>(nullptr, "cc", "text");
  shared.add({code}, nullptr);
  EXPECT_EQ(shared.find(nullptr, "cc", "text"), code);
  EXPECT_EQ(shared.find(nullptr, "cc", "other"), nullptr);
  EXPECT_EQ(shared.find(nullptr, "clang", "text"), nullptr);
  code.reset();
  EXPECT_EQ(shared.find(nullptr, "cc", "text"), nullptr);
}

TEST(SharedCode, ARunIsRepeatedOnlyForAnotherEngineWithTheSameRequest) {
  Code code(nullptr, "cc", "text");
  const IdleEngine first;
  const IdleEngine second;
  int runs = 0;
  const auto output_of = [&](const Engine& engine, const Request& request) {
    MemoryConsole console;
    code.run(&engine, request, console, [&](Console& target) {
      EXPECT_TRUE(target.write(std::to_string(++runs)));
      return Outcome{};
    });
    return console.take_output();
  };
  EXPECT_EQ(output_of(first, {}), "1");
  EXPECT_EQ(output_of(second, {}), "1");
  EXPECT_EQ(output_of(second, {}), "2");
  EXPECT_EQ(output_of(first, {.seed = 1}), "3");
  EXPECT_EQ(output_of(second, {.seed = 1, .fuel = 9}), "4");
}

}  // namespace
}  // namespace burdiff::ccompiler
