#include <fmt/core.h>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/syntax/printer.h"
#include "fuzz/burlesque/literals.h"
#include "fuzz/burlesque/uses.h"
#include "props/samples.h"

namespace burdiff::props {
namespace {

struct Definition {
  const char* title;
  const char* built_in;
  const char* code;
  /// The types of its arguments. "Code" is a Block that suits a String, and "Full" a Block that is not empty.
  std::vector<std::string> types;
};

class BurlesqueDefinition : public ::testing::TestWithParam<Definition> {};

INSTANTIATE_TEST_SUITE_P(, BurlesqueDefinition,
                         ::testing::ValuesIn(std::vector<Definition>{
                             {"NotEqual", "!=", "==n!", {"Any", "Any"}},
                             {"ReadDoubleOfInt", "rd", "pd", {"Int"}},
                             {"ReadIntOfDouble", "ri", "av", {"Double"}},
                             {"Round2", "R_", "0r_pd", {"Double"}},
                             {"Round2OfBlock", "R_", "0r_pd", {"Block"}},
                             {"Unlines", "un", R"("\n"j[[\[)", {"Full"}},
                             {"UnlinesPretty", "uN", "unsh", {"Block"}},
                             {"ShowUnlines", "Su", "{Sh}m[un", {"Block"}},
                             {"Unwords", "wd", R"(' j[[\[)", {"Full"}},
                             {"WithLines", "wl", "jlnjm[un", {"String", "Code"}},
                             {"WithLinesParsePretty", "wL", "(ps)+]WL", {"String", "Code"}},
                             {"WithLinesPretty", "WL", "wlsh", {"String", "Code"}},
                             {"WithWords", "ww", "jWDjm[wd", {"String", "Code"}},
                             {"WithWordsPretty", "WW", "wwsh", {"String", "Code"}},
                         }),
                         [](const auto& definition) { return definition.param.title; });

TEST_P(BurlesqueDefinition, DoesWhatItsCodeDoes) {
  Subject subject("burlesque");
  int halted = 0;
  EXPECT_TRUE(holds_for_trials(subject, [&](Trial trial, Random& random) {
    for (const std::string& type : GetParam().types) {
      trial.source.text +=
          " " + (type == "Code"   ? random.pick({"{}", "{<-}", "{J.+}", "{Sh J}", "{2.+ Sh}"})
                 : type == "Full" ? burlesque::any_literal("Block", "", random) + " \"a\"+]"
                                  : burlesque::any_literal(type, GetParam().built_in, random));
    }
    Trial expanded = trial;
    trial.source.text += std::string(" ") + GetParam().built_in;
    expanded.source.text += std::string(" ") + GetParam().code;
    for (const Contender& contender : subject.lineup) {
      const Outcome expected = subject.run(contender, expanded);
      Outcome actual = subject.run(contender, trial);
      actual.position = expected.position;
      require_alike(expected, actual, contender);
      halted += actual.status == Status::halted ? 1 : 0;
    }
  }));
  EXPECT_GT(halted, 20);
}

TEST(Burlesque, EachDefinitionInTheTableHoldsOnEveryEngine) {
  Subject subject("burlesque");
  Random random(1);
  int halted = 0;
  for (const burlesque::Use& use : burlesque::all_uses()) {
    if (use.signature->entry->body.definition == nullptr) continue;
    for (int round = 0; round < 4; ++round) {
      std::string arguments;
      for (const std::string& type : use.types)
        arguments += burlesque::any_literal(type, use.name, random) + " ";
      const Request request{.fuel = 1000, .limits = {.memory_bytes = 1 << 20}};
      const auto called = subject.run({{"call", arguments + use.name}, request});
      const auto expanded =
          subject.run({{"definition", arguments + use.signature->entry->body.definition}, request});
      for (std::size_t i = 0; i < called.size(); ++i) {
        if (called[i].status == Status::limit || expanded[i].status == Status::limit) continue;
        EXPECT_TRUE(called[i].status == expanded[i].status && called[i].output == expanded[i].output)
            << arguments << use.name;
        halted += called[i].status == Status::halted ? 1 : 0;
      }
    }
  }
  EXPECT_GT(halted, 1000);
}

TEST(Burlesque, LawsOfSequencesAndIntsHold) {
  Subject subject("burlesque");
  EXPECT_TRUE(holds_for_trials(subject, [&](const Trial& /*trial*/, Random& random) {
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
      for (const Outcome& outcome : subject.run({.source = {"law", law + "=="}}))
        RC_ASSERT(law + outcome.output == law + "1\n");
    }
  }));
}

TEST(Burlesque, PrintingAndParsingGiveTheSameItems) {
  Subject subject("burlesque");
  EXPECT_TRUE(holds_for_trials(subject, [&](const Trial& trial, Random& /*random*/) {
    const std::string text = burlesque::print(burlesque::parse(trial.source).code());
    RC_ASSERT(burlesque::print(burlesque::parse({"printed", text}).code()) == text);
    // That much would hold of a printer that left things out.
    Trial printed = trial;
    printed.source.text = text;
    const Outcome expected = subject.run(subject.lineup[0], trial);
    Outcome actual = subject.run(subject.lineup[0], printed);
    actual.position = expected.position;
    require_alike(expected, actual, subject.lineup[0]);
  }));
}

TEST(Burlesque, LawsOfArithmeticAndTextHold) {
  Subject subject("burlesque");
  EXPECT_TRUE(holds_for_trials(subject, [&](const Trial& /*trial*/, Random& random) {
    const auto any = [&](const char* type) { return " " + burlesque::any_literal(type, "", random) + " "; };
    const std::string a = any("Int");
    const std::string b = any("Int") + "2.*+. ";
    const std::string text = any("String");
    const std::string end = any("String");
    for (const char* pattern : {"{0}{1}./{1}.*{0}{1}.%.+{0}", "{0}J Sh ri", "{2}J Sh rd", "{3}J<-<-",
                                "{3}{4}.+{4}.-{3}", "{3}J wd wd"}) {
      const std::string law = fmt::format(fmt::runtime(pattern), a, b, any("Double"), text, end);
      for (const Outcome& outcome : subject.run({.source = {"law", law + "=="}}))
        RC_ASSERT(law + outcome.output == law + "1\n");
    }
  }));
}

}  // namespace
}  // namespace burdiff::props
