#include "tests/support/campaign_commands.h"

namespace burdiff::testing {
namespace {

using namespace std::string_view_literals;

/// Output that would be markup, a command or malformed if a report let it through.
void hostile_output(const Program& /*program*/, const EngineOptions& /*options*/, Outcome& outcome) {
  outcome.output += "</pre><script>document.title='owned'</script>]]>\0\xFF\n::error::owned\n"sv;
}

class AReport : public CampaignCommands {
 protected:
  AReport() { log_ = burdiff(1, hostile_output, fuzz_ + "--max-findings 1 --out out", true); }

  std::string log_;
};

TEST_F(AReport, ShowsHostileOutputAsTextInChromium) {
  // Ubuntu's `chromium` may be a stub that only asks for a snap, or a snap, which has a /tmp of its own.
  if (!shell("chromium --version && [[ $(command -v chromium) != /snap/* ]]").succeeded()) {
    ASSERT_TRUE(shell("[ -z \"$BURDIFF_NEED_BROWSER\" ]").succeeded())
        << "chromium is needed, and does not run";
    GTEST_SKIP() << "install chromium, other than as a snap, to see a report in a browser";
  }
  expect_exit(0, "burdiff report out");
  const std::string page = expect_exit(
      0,
      std::string("HOME=$PWD chromium --headless --disable-gpu --disable-quic --no-first-run --disable-sync "
                  "--disable-background-networking --disable-component-update --user-data-dir=profile ") +
          (geteuid() == 0 ? "--no-sandbox " : "") + "--dump-dom out/report.html 2>/dev/null");
  EXPECT_THAT(page, AllOf(HasSubstr("<title>burdiff"), HasSubstr("&lt;script&gt;document.title"),
                          HasSubstr("\\x00\\xff"), HasSubstr("<mark>"), HasSubstr("--engines")));
  EXPECT_THAT(page, AllOf(Not(HasSubstr("<script")), Not(HasSubstr("src=")), Not(HasSubstr("<link"))));
}

TEST_F(AReport, HasAChartOnceProgramsHaveRun) {
  expect_exit(0, "burdiff fuzz --runs 200 --jobs 1 --engines tree,vm:O0 --out sound --html sound.html");
  EXPECT_THAT(read("sound.html"), HasSubstr("<svg"));
}

TEST_F(AReport, IsWellFormedJunitWithTheFindingAsAFailure) {
  expect_exit(0, "burdiff report out --junit out.xml");
  EXPECT_THAT(
      expect_exit(
          0,
          R"(python3 -c 'import xml.etree.ElementTree as t; print(t.parse("out.xml").find(".//failure").text)')"),
      HasSubstr("</pre><script>"));
}

TEST_F(AReport, AnnotatesOnGithubAndLetsNoOutputActAsACommand) {
  EXPECT_THAT(log_, AllOf(HasSubstr("\n::error file=out/findings/"), Not(HasSubstr("\n::error::owned"))));
  EXPECT_THAT(read("summary"), AllOf(HasSubstr("<h2>burdiff: 1 finding"), HasSubstr("&lt;script&gt;"),
                                     Not(HasSubstr("<script"))));
}

TEST_F(AReport, OfFilesAnnotatesEachDisagreementOnGithub) {
  write("a,b.bur", "~@, #1! ! ;");
  EXPECT_THAT(burdiff(1, hostile_output, "a,b.bur", true), HasSubstr("::error file=a%2Cb.bur,"));
  EXPECT_THAT(read("summary"), HasSubstr("1 disagree"));
}

}  // namespace
}  // namespace burdiff::testing
