// Nothing here depends on how long a run takes, but for gaps of a hundred times or more.
#include "tests/support/scratch.h"

namespace burdiff::testing {
namespace {

class Bench : public Scratch {
 protected:
  const std::string bench_ = "burdiff bench --time 0.2 ";
};

TEST_F(Bench, PrintsATableAndWritesEachFormat) {
  EXPECT_THAT(
      expect_exit(0, "GITHUB_STEP_SUMMARY=summary " + bench_ +
                         "--engines vm:O2 --filter '^(tail|divide-tail)$' --html r.html --junit r.xml "
                         "--benchmark-json g.json --history h.jsonl --chart c.svg"),
      AllOf(::testing::ContainsRegex("\ntail .* in all +constant +constant"),
            ::testing::ContainsRegex("\ndivide-tail .* linear +"), HasSubstr("× tree")));
  write("read.py", R"py(import json, xml.etree.ElementTree as x
names = sorted({b['run_name'] for b in json.load(open('g.json'))['benchmarks']})
print(len(x.parse('r.xml').findall('.//testcase')), len(x.parse('c.svg').findall('.//{*}circle')), *names,
      json.load(open('h.jsonl'))['version'])
)py");
  EXPECT_EQ(expect_exit(0, "python3 read.py"), "2 2 run/bur/divide-tail/vm:O2 run/bur/tail/vm:O2 2\n");
  EXPECT_THAT(read("r.html"), HasSubstr("<polyline"));
  EXPECT_THAT(read("summary"), HasSubstr("divide-tail"));
}

TEST_F(Bench, StaysRedForALostPassAndNamesTheShape) {
  const std::string track = bench_ + "--engines vm:O2 --filter '^tail$' --history h.jsonl --tolerance 100 ";
  expect_exit(0, track);
  for (int run = 0; run < 2; ++run) {
    EXPECT_THAT(expect_exit(1, track + "--disable-pass closed-forms --disable-pass counted-loops"),
                HasSubstr("regression: tail on vm:O2: its time is linear, and was constant"));
  }
  expect_exit(0, track);
}

TEST_F(Bench, CountsInstructions) {
#ifdef BURDIFF_SANITIZED
  GTEST_SKIP() << "valgrind cannot run a program with ASan";
#endif
  write("p.bur", "~@f ~$v! #1.001! `? ~$v? #1! ~$v! ‽(f* ; ~@, #1e9! ~$v? @f@ ;");
  const std::string track =
      bench_ + "p.bur --engines vm:O1 --instructions --history h.jsonl --tolerance 100 ";
  expect_exit(0, track);
  expect_exit(0, track);
  EXPECT_THAT(expect_exit(1, track + "--disable-pass tail-calls"), HasSubstr("% more instructions"));
}

TEST_F(Bench, NeverTimesAWrongOutput) {
  script("mine", R"(bur "$@" | tr 0 9)");
  EXPECT_THAT(expect_exit(1, bench_ + "--engine mine=./mine --filter '^tail$' --json"),
              AllOf(HasSubstr("\"ending\": \"wrong\""), HasSubstr("\"seconds\": {}")));
}

TEST_F(Bench, BuildsEachProgramOnceAndShowsThatApart) {
  write("p.bur", "~@, #7! !v ;");
  script("compile", R"(cat "$1" >>)" + path("built").string() +
                        R"(; printf '#!/bin/sh\nexec bur %s\n' "$1" >"$2"; chmod +x "$2")");
  write("mine.toml", "version = 1\nname = 'mine'\nbuild = './compile {file} {work}/a'\nrun = '{work}/a'\n");
  EXPECT_THAT(expect_exit(0, bench_ + "p.bur --engine mine.toml"), HasSubstr("builds a program in"));
  EXPECT_EQ(expect_exit(0, "grep -c '#7!' built"), "1\n");
}

TEST_F(Bench, ServesEveryLanguage) {
  for (const std::string choice : {"typed-bur --filter '^while$' --engines vm:O1", "burlesque --filter words",
                                   "hurgusburgus --filter lfsr"})
    EXPECT_THAT(expect_exit(0, bench_ + "--timeout 100 --lang " + choice), HasSubstr("1 of 1 measured"));
}

TEST_F(Bench, RefusesWhatMatchesNothingAndLosesNoFile) {
  write("notes", "mine");
  for (const std::string flags :
       {"--filter tial", "--filter '('", "--engines vn", "--history notes", "--chart notes --history h",
        "--benchmark-json notes", "--history h --against 123", "--search", "--known notes"})
    expect_exit(2, bench_ + flags);
  EXPECT_EQ(read("notes"), "mine");
}

TEST_F(Bench, SearchFilesASpellingThatIsMissedUntilItIsAccepted) {
  script("mine", R"(grep -q '~$t?' "$1" && exec bur -O0 "$1"; exec bur "$1")");
  const std::string search =
      "burdiff bench --search --runs 22 --time 200 --timeout 60 --engine 'mine=./mine {file}' ";
  EXPECT_THAT(expect_exit(1, search + "--out out"),
              HasSubstr("slow when an idle store follows the self-call"));
  EXPECT_EQ(expect_exit(0, "cd out/findings/mine-slow-ending-idle; bur reduced.bur"),
            expect_exit(0, "cd out/findings/mine-slow-ending-idle; bur twin.bur"));
  write("known.json", "// Ours.\n{\"version\": 3, \"findings\": []}\n");
  expect_exit(0, "burdiff accept out --known known.json --note later");
  EXPECT_THAT(read("known.json"), AllOf(HasSubstr("// Ours."), HasSubstr("\"later\"")));
  EXPECT_THAT(expect_exit(0, search + "--out next --known known.json"),
              HasSubstr("known finding mine-slow-ending-idle"));
}

}  // namespace
}  // namespace burdiff::testing
