#include "tests/support/scratch.h"

namespace burdiff::testing {
namespace {

using Bur = Scratch;

const std::vector<std::string> kEveryEngine{"--engine tree", "--engine vm -O0", "--engine vm",
                                            "--engine c --cc libtcc -O0", "--engine c --cc libtcc"};

TEST_F(Bur, TellsEachEndingByItsExitCode) {
  for (const std::string& engine : kEveryEngine) {
    const auto run = [&](int code, const std::string& text, const std::string& flags = "") {
      write("p.bur", text);
      return expect_exit(code, ("bur p.bur " + engine).append(flags));
    };
    EXPECT_EQ(run(0, "~@,#1!!v;"), "1\n");
    EXPECT_THAT(run(2, "~@,\n @f@;"), HasSubstr("p.bur:2:2: error: no function 'f'"));
    EXPECT_THAT(run(3, "~@,#1!! ?;"), HasSubstr("1p.bur:1:9: trapped: math-underflow"));
    EXPECT_EQ(run(4, "~@,#1!!@,@;", " --fuel 2"), "111p.bur: out of fuel\n");
    EXPECT_THAT(run(5, "~@,#1!@,@;", " --max-memory 1M"), HasSubstr("memory limit"));
    EXPECT_THAT(run(5, "~@,#1!!@,@;", " --max-output 3"), HasSubstr("111p.bur: stopped at the output limit"));
  }
}

TEST_F(Bur, GivesOneLineForABadFileOrFlag) {
  write("p.bur", "~@,;");
  write("empty.bur", "");
  write("binary.bur", std::string("\x7f"
                                  "ELF\0\0",
                                  6));
  const std::vector<std::tuple<std::string, int, std::string>> cases{
      {"bur missing.bur", 1, "missing.bur: No such file"},
      {"bur tmp", 1, "Is a directory"},
      {"bur empty.bur", 2, "holds no program"},
      {"bur binary.bur", 2, "binary file"},
      {"truncate -s 65M big.bur; bur big.bur", 1, "64 MiB"},
      {"bur p.bur --seed -1", 1, "--seed"},
      {"bur p.bur --fuel 18446744073709551616", 1, "--fuel takes a whole number"},
      {"bur p.bur -O3", 1, "from 0 to 2"},
      {"bur p.bur --engine jit", 1, "tree, vm, c"},
      {"bur p.bur --disable-pass nope", 1, "no pass 'nope'"},
      {"bur p.bur --engine c --cc no-such-cc", 1, "'no-such-cc' was not found"},
      {"bur p.bur -o p.bur", 1, "would be lost"},
      {"echo '~@,#1!!;' >q.bur; bur q.bur >/dev/full", 1, "cannot write"},
  };
  for (const auto& [line, code, cause] : cases) {
    const std::string said = expect_exit(code, line);
    EXPECT_THAT(said, HasSubstr(cause));
    EXPECT_EQ(std::count(said.begin(), said.end(), '\n'), 1) << said;
  }
}

TEST_F(Bur, EndsQuietlyWhenItsReaderLeaves) {
  write("loud.bur", "~@,#1!!v@,@;");
  write("silent.bur", "~@f@f@;~@,#1!!v@f@;");
  EXPECT_EQ(expect_exit(0, "bur loud.bur | head -n 1; bur silent.bur | head -n 1"), "1\n1\n");
}

TEST_F(Bur, BuildsAnExecutableInWhichNoNameBecomesCode) {
  const std::string name = "/}%s'),abort();//";
  write("$(touch pwned) `x`.bur",
        "~@" + name.substr(0, 13) + " #0!#0!`? ~$/}'? ~$/}'! ! ; ~@, @" + name.substr(0, 13) + "@ ;");
  EXPECT_EQ(expect_exit(0, "bur *.bur -o 'a b' && './a b' && './a b' --seed 2 && ! test -e pwned"), "1-1");
}

TEST_F(Bur, EmitsCThatCompilesByItselfWithoutWarnings) {
  EXPECT_EQ(expect_exit(0,
                        "p=$ROOT/corpus/bur/arithmetic/library.bur; bur $p --emit c >p.c && bur $p >want && "
                        "for cc in gcc clang; do $cc -std=c11 -Wall -Wextra -Werror -pthread p.c && ./a.out "
                        "| cmp - want; done"),
            "");
}

TEST_F(Bur, RunsAChainOfAHundredThousandFunctionsOnASmallStack) {
  std::string text = "~@f0#7!!;";
  for (int i = 1; i < 100000; ++i)
    text += "~@f" + std::to_string(i) + "@f" + std::to_string(i - 1) + "@#1!~$x?;";
  write("p.bur", text + "~@,@f99999@;");
  for (const std::string& engine : kEveryEngine)
    EXPECT_EQ(expect_exit(0, "ulimit -s 1024; bur p.bur " + engine), "7");
}

TEST_F(Bur, RecursesDeeplyInConstantMemoryAboveLevelZero) {
  write("p.bur", "~@f #1.00001!`?~$v? ~$v! #1!~$v!‽(f* #2!~$w? ; ~@, #1e10!@f@ ~$w!! ;");
  for (const std::string engine : {"vm", "c --cc libtcc"}) {
    const std::string line = "ulimit -s 1024; bur p.bur --max-memory 64K --engine " + engine;
    EXPECT_EQ(expect_exit(0, line + " -O1"), "2");
    expect_exit(5, line + " -O0");
  }
}

}  // namespace
}  // namespace burdiff::testing
