#include "engines/hurgusburgus/syntax/parser.h"
#include "engines/hurgusburgus/syntax/printer.h"
#include "props/samples.h"

namespace burdiff::props {
namespace {

std::string canonical(const Source& source) { return hurgusburgus::print(*hurgusburgus::parse(source).code); }

/// Each engine must do with `second` as it does with `first`, wherever a trap may lie.
void require_same_run(Testbed& testbed, const Trial& first, const Trial& second) {
  for (const Contender& contender : testbed.lineup) {
    const Outcome expected = testbed.run(contender, first);
    Outcome actual = testbed.run(contender, second);
    actual.position = expected.position;
    require_alike(expected, actual, contender);
  }
}

TEST(Hurgusburgus, WhiteSpaceLeadingZerosAndExtraCommasChangeNothing) {
  Testbed testbed("hurgusburgus");
  EXPECT_TRUE(holds_for_trials(testbed, [&](const Trial& trial, Random& random) {
    const std::string text = canonical(trial.source);
    Trial respelt = trial;
    respelt.source.text.clear();
    for (std::size_t i = 0; i < text.size(); ++i) {
      const bool is_digit = std::isdigit(text[i]) != 0;
      if (!is_digit || std::isdigit(text[i - 1]) == 0) {
        respelt.source.text += random.pick({"", " ", "\n\t", "\u00A0"});
        if (is_digit) respelt.source.text += random.pick({"", "0", "000"});
      }
      respelt.source.text += text[i] == ',' ? random.pick({" ", ",", ", ,"}) : text.substr(i, 1);
    }
    RC_ASSERT(canonical(respelt.source) == text);
    require_same_run(testbed, trial, respelt);
  }));
}

TEST(Hurgusburgus, AProgramDoesTheSameAsCodeAndAsText) {
  Testbed testbed("hurgusburgus");
  EXPECT_TRUE(holds_for_trials(testbed, [&](Trial as_code, Random& /*random*/) {
    const std::string text = canonical(as_code.source);
    as_code.source.text = "{" + text + "};";
    Trial as_text = as_code;
    as_text.source.text = "[";
    for (const char c : text) as_text.source.text += std::to_string(c) + " ";
    as_text.source.text += "]#";
    require_same_run(testbed, as_code, as_text);
  }));
}

TEST(Hurgusburgus, AProgramCanReadItsOwnCanonicalText) {
  Testbed testbed("hurgusburgus");
  EXPECT_TRUE(holds_for_trials(testbed, [&](const Trial& trial, Random& /*random*/) {
    const std::string text = "n{o}Lv@" + canonical(trial.source);
    std::string expected = "[[";
    for (const char c : text) expected += std::to_string(c) + ",";
    for (const Outcome& outcome : testbed.run({.source = {"quine", text}})) {
      RC_ASSERT(std::get<std::string>(outcome.state.at(0).value) == expected + "{o}]]");
    }
  }));
}

}  // namespace
}  // namespace burdiff::props
