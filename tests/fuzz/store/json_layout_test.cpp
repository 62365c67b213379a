#include "fuzz/store/json_layout.h"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

namespace burdiff::testing {
namespace {

const std::string kWritten = R"(// Ours, with "findings": [ in it.
{"inner": {"version": 9, "findings": []},
 "version": 1, /* why ] */
 "findings": [
   {"id": "a]\"", "ticket": 7},  // The first.
   {"id": "b"}
 ]})";

nlohmann::json parsed(const std::string& text) { return nlohmann::json::parse(text, nullptr, true, true); }

TEST(JsonLayout, ReplacingAMemberChangesNothingElse) {
  std::string expected = kWritten;
  expected.replace(expected.find("1, /*"), 1, "3");
  EXPECT_EQ(with_member_replaced(kWritten, "version", "3"), expected);
}

TEST(JsonLayout, AnArrayMayLoseAnyOfItsElementsAndGainOthers) {
  for (const std::set<std::size_t>& dropped : std::vector<std::set<std::size_t>>{{}, {0}, {1}, {0, 1}}) {
    for (const std::vector<std::string>& added : std::vector<std::vector<std::string>>{{}, {"1\n", "2\n"}}) {
      nlohmann::json expected = parsed(kWritten);
      for (auto place = dropped.rbegin(); place != dropped.rend(); ++place)
        expected["findings"].erase(*place);
      for (const std::string& element : added) expected["findings"].push_back(parsed(element));
      const std::string amended = with_array_amended(kWritten, "findings", dropped, added);
      EXPECT_EQ(parsed(amended), expected) << amended;
      EXPECT_THAT(amended, ::testing::HasSubstr("/* why ] */"));
    }
  }
}

}  // namespace
}  // namespace burdiff::testing
