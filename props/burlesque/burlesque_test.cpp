#include <fmt/core.h>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/syntax/printer.h"
#include "fuzz/burlesque/literals.h"
#include "props/samples.h"

namespace burdiff::props {
namespace {

TEST(Burlesque, LawsOfSequencesAndIntsHold) {
  Testbed testbed("burlesque");
  EXPECT_TRUE(holds_for_trials(testbed, [&](const Trial& /*trial*/, Random& random) {
    const auto ints = [&] {
      std::string text = " {";
      for (int count = random.between(1, 6); count > 0; --count)
        text += fmt::format("{} ", random.between(-3, 3));
      return text + "} ";
    };
    const std::string a = ints();
    const std::string b = ints();
    const std::string text = " " + burlesque::any_literal("String", "", random) + " ";
    // Each leaves two values that must be equal. 3 is a count, and 4 a positive Int.
    for (const char* pattern : {"{0}><{0}{{cm}}sb",
                                "{0}sg\\[{0}><",
                                "{0}f:{{-]}}ms{0}L[",
                                "{0}{3}co\\[{0}",
                                "{0}{3}.+{0}{3}.-.+{0}",
                                "{0}rtRT{0}",
                                "{0}{1}IN{0}{{{1}j~[}}f[",
                                "{0}{1}.+{0}\\\\><{1}><",
                                "{0}{1}UN><NB{0}{1}.+NB><",
                                "{0}{1}z[{{{0}{1}}}tp{{L[2==}}f[",
                                "{0}r@L[{0}L[?!",
                                "{0}R@L[2{0}L[**",
                                "{0}su{0}iT{{iS}}\\m:L[NB><{{L[}}SC",
                                "{0}cy{3}.-{3}.+{0}12.*\\[{3}.-{3}.+",
                                "{0}{1};;{1}jic{{}}.+{0}",
                                "{2}J'a;;\"a\"jic",
                                "{2}JXX\\[es",
                                "{4}fCpd{4}",
                                "{4}fc{{{4}j.%}}ms 0",
                                "{4}{3}+.dg{3}+.ug{4}",
                                "{4}60B!60B!{4}",
                                "{4}{3}g_{4}{3}l_.*{4}{3}.*",
                                "{3}+.{3}nr{3}+.",
                                "{4}{3}$${4}{3}||{4}{3}&&.-",
                                "{4}{{{3}.-}}{{0.>}}w!{3}.%{4}{3}.%",
                                "{0}J Pp s3 PP g3",
                                "{0}{{.+}}r[{0}++"}) {
      const std::string law =
          fmt::format(fmt::runtime(pattern), a, b, text, fmt::format(" {} ", random.between(1, 5)),
                      fmt::format(" {} ", random.between(1, 5000)));
      for (const Outcome& outcome : testbed.run({.source = {"law", law + "=="}}))
        RC_ASSERT(law + outcome.output == law + "1\n");
    }
  }));
}

TEST(Burlesque, PrintingAndParsingGiveTheSameItems) {
  Testbed testbed("burlesque");
  EXPECT_TRUE(holds_for_trials(testbed, [&](const Trial& trial, Random& /*random*/) {
    const std::string text = burlesque::print(burlesque::parse(trial.source).code());
    RC_ASSERT(burlesque::print(burlesque::parse({"printed", text}).code()) == text);
    // That much would hold of a printer that left things out.
    Trial printed = trial;
    printed.source.text = text;
    const Outcome expected = testbed.run(testbed.lineup[0], trial);
    Outcome actual = testbed.run(testbed.lineup[0], printed);
    actual.position = expected.position;
    require_alike(expected, actual, testbed.lineup[0]);
  }));
}

TEST(Burlesque, LawsOfArithmeticAndTextHold) {
  Testbed testbed("burlesque");
  EXPECT_TRUE(holds_for_trials(testbed, [&](const Trial& /*trial*/, Random& random) {
    const auto any = [&](const char* type) { return " " + burlesque::any_literal(type, "", random) + " "; };
    const std::string a = any("Int");
    const std::string b = any("Int") + "2.*+. ";
    const std::string text = any("String");
    const std::string end = any("String");
    for (const char* pattern : {"{0}{1}./{1}.*{0}{1}.%.+{0}", "{0}J Sh ri", "{2}J Sh rd", "{3}J<-<-",
                                "{3}{4}.+{4}.-{3}", "{3}J wd wd"}) {
      const std::string law = fmt::format(fmt::runtime(pattern), a, b, any("Double"), text, end);
      for (const Outcome& outcome : testbed.run({.source = {"law", law + "=="}}))
        RC_ASSERT(law + outcome.output == law + "1\n");
    }
  }));
}

}  // namespace
}  // namespace burdiff::props
