// Engines that are described in a TOML file.
#include "tests/support/young_engine.h"

namespace burdiff::testing {
namespace {

class AnEngineFile : public YoungEngine {
 protected:
  AnEngineFile() { write("p.bur", "~@, #7! !v ;"); }

  void describe(const std::string& keys) const {
    write("mine.toml", "version = 1\nname = \"mine\"\n" + keys);
  }
  std::string refusal(const std::string& keys) const {
    describe(keys);
    return expect_exit(2, "burdiff p.bur --engine mine.toml");
  }

  const std::string passes_ = "passes = [\"early\", \"late\"]\ndisable = \"--no-{pass}\"\n";
};

TEST_F(AnEngineFile, LetsAFindingNameThePassAndThePassBeSwitchedOff) {
  expect_exit(0,
              "mkdir engine && cp -r \"$ROOT\"/tools/eager/* engine && sed -i 's/--serve/--slips "
              "bulk-extra-trip &/' engine/eager.toml");
  const std::string engines = " --engines tree --engine engine/eager.toml";
  EXPECT_EQ(ask(1, "burdiff fuzz --runs 600 --out out" + engines, "*(f['id'] for f in d['findings'])"),
            "eager-bulk");
  EXPECT_THAT(expect_exit(1, "burdiff out/findings/*/reduced.bur" + engines),
              HasSubstr("the pass 'bulk' of eager"));
  expect_exit(0, "burdiff out/findings --disable-pass bulk" + engines);
  expect_exit(0, "burdiff out/findings --engines tree,eager:O0 --engine engine/eager.toml");
}

TEST_F(AnEngineFile, KeepsABugAcceptedThatShowsOnlyWhileAnotherPassIsOff) {
  write("two.sh", R"(file=$1; shift; bur "$file" --lang bur --seed "$1" --fuel "$2"; code=$?; shift 2
case "$*" in
  ''|--no-late) if grep -q '‽' "$file"; then echo early; fi ;;
  --no-early) if grep -q '`114' "$file"; then echo late; fi ;;
esac
exit $code)");
  write("two.toml", R"(version = 1
name = "two"
run = "sh two.sh {file} {seed} {fuel} {disabled}"
passes = ["early", "late"]
disable = "--no-{pass}"
)");
  const std::string fuzz =
      "burdiff fuzz --runs 40 --only compare/equal/equal --engines tree --engine two.toml --known known.json "
      "--out ";
  write("known.json", R"({"version": 3, "findings": []})");
  EXPECT_THAT(expect_exit(1, fuzz + "first"), HasSubstr("against  two:no-early"));
  expect_exit(0, "burdiff accept first --known known.json");
  EXPECT_THAT(expect_exit(0, fuzz + "again"), Not(HasSubstr("no longer fails")));
}

TEST_F(AnEngineFile, GivesEachLevelItsPassesOrItsFlag) {
  script(
      "mine",
      R"(flags=; while [ $# -gt 1 ]; do flags="$flags $1"; shift; done; echo $flags >>asked; exec bur "$1")");
  describe("run = \"./mine {disabled} {file}\"\n" + passes_ + "[levels]\nO1 = [\"early\"]\nO2 = []\n");
  EXPECT_THAT(expect_exit(0, "burdiff p.bur --engines tree --engine mine.toml"),
              HasSubstr("mine:O0, mine:O1, mine:O2"));
  EXPECT_EQ(read("asked"), "--no-early --no-late\n--no-late\n\n");
  describe("run = \"./mine -O{level} {disabled} {file}\"\n" + passes_ +
           "[levels]\nO1 = [\"early\"]\nO2 = []\n");
  expect_exit(0, "rm asked; burdiff p.bur --engines tree,mine:O1:no-early --engine mine.toml");
  EXPECT_EQ(read("asked"), "-O1 --no-early\n");
}

TEST_F(AnEngineFile, BuildsWithinALimitOfItsOwnAndFailsInAWayOfItsOwn) {
  script("compile", R"(grep -q '#8!' "$1" && { echo 'error: no eights' >&2; exit 1; }
    bur --emit ast "$1" >/dev/null || exit 1
    sleep 1.2; printf '#!/bin/sh\nexec bur %s\n' "$1" >"$2"; chmod +x "$2")");
  describe("build = \"./compile {file} {work}/a.out\"\nrun = \"{work}/a.out\"\n");
  const std::string engines = " --timeout 1 --engines tree --engine mine.toml";
  write("bad.bur", "\"expect rejected: never closed\"\n~@, #7!");
  expect_exit(0, "burdiff p.bur bad.bur" + engines);
  write("eight.bur", "~@, #8! !v ;");
  EXPECT_THAT(expect_exit(1, "burdiff eight.bur" + engines),
              HasSubstr("failed to build it (exited with code 1: error: no eights)"));
  describe("build = \"./compile {file} {work}/a.out\"\nbuild_timeout = 0.1\nrun = \"{work}/a.out\"\n");
  EXPECT_THAT(expect_exit(1, "burdiff p.bur" + engines),
              HasSubstr("failed to build it (ran past its time limit"));
}

TEST_F(AnEngineFile, StatesItsExitCodesProfileLanguageAndFolder) {
  expect_exit(0, "mkdir inner");
  script("inner/mine", "bur \"$1\" || exit 9");
  write("trap.bur", "~@, ! ;");
  describe("run = \"./mine {file}\"\nfolder = \"inner\"\nlanguage = \"bur\"\n[exit]\n9 = \"trapped\"\n");
  expect_exit(0, "burdiff trap.bur --engine mine.toml");
  EXPECT_THAT(expect_exit(2, "burdiff p.bur --lang burlesque --engine mine.toml"), HasSubstr("is for bur"));
  describe("run = \"./mine {file}\"\nfolder = \"inner\"\nprofile = \"portable\"\n");
  EXPECT_EQ(ask(0, "burdiff fuzz --runs 5 --out out --engine mine.toml", "d['profile']"), "portable");
}

TEST_F(AnEngineFile, IsRefusedWithThePlaceOfWhatIsWrong) {
  EXPECT_THAT(refusal("run = \"bur\"\npases = []\n"), HasSubstr("mine.toml:4:1: there is no key 'pases'"));
  EXPECT_THAT(refusal("run = \"bur {fiel}\"\n"), HasSubstr("mine.toml:3:7: there is no placeholder {fiel}"));
  EXPECT_THAT(refusal("run = \"bur\"\n" + passes_),
              HasSubstr("mine.toml:3:7: the passes that are off have no way in"));
  EXPECT_THAT(refusal("run = \"./a\"\nbuild = \"make\"\n"),
              HasSubstr("mine.toml:4:9: the program has no way in"));
  EXPECT_THAT(refusal("run = \"bur {seed} {server}\"\n"), HasSubstr("{seed} has no value"));
  EXPECT_THAT(refusal("run = \"bur\"\n[exit]\n1 = \"sad\"\n"),
              HasSubstr("mine.toml:5:5: an exit code means"));
  EXPECT_THAT(refusal("run = bur\n"), HasSubstr("mine.toml:3:"));
  EXPECT_THAT(refusal(""), HasSubstr("the key 'run' is missing"));
}

}  // namespace
}  // namespace burdiff::testing
