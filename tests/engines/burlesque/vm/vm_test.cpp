#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/vm/engine.h"
#include "tests/support/repeated.h"
#include "tests/support/scratch.h"

namespace burdiff::burlesque::vm {
namespace {

constexpr Request kLittleMemory{.limits = {.memory_bytes = 4 << 20}};

Outcome run(const std::string& text, const Request& request = {}, std::string_view input = {}) {
  return run_captured(*kind().create({}), parse({"test", text}), request, input);
}

/// The output without its last newline, or else the cause.
std::string result_of(const std::string& text, const Request& request = {}) {
  const Outcome outcome = run(text, request);
  return outcome.status == Status::halted ? outcome.output.substr(0, outcome.output.size() - 1)
                                          : outcome.cause;
}

std::uint64_t fuel_of(const std::string& text) {
  return std::get<std::uint64_t>(run(text).state.at(0).value);
}

TEST(BurlesqueVm, IntsCrossTheMachineWordInBothDirections) {
  EXPECT_EQ(result_of("9223372036854775807+."), "9223372036854775808");
  EXPECT_EQ(result_of("-9223372036854775808 -1./"), "9223372036854775808");
  EXPECT_EQ(result_of("-9223372036854775808 -1.%"), "0");
  EXPECT_EQ(result_of("4294967296J.*"), "18446744073709551616");
  EXPECT_EQ(result_of("1e30J3.+j.- \"abcd\".+"), "\"abc\"");
  EXPECT_EQ(result_of("-1 1e30+.** 0 1e30** 0 0** 0e999999999999"), "0\n1\n0\n-1");
}

TEST(BurlesqueVm, AnIntBecomesTheNearestDoubleWithTiesToEven) {
  EXPECT_EQ(result_of("2 100** 2 47**.+ rdri 2 100**.-"), "0");
  EXPECT_EQ(result_of("2 100** 2 47**.++. rdri 2 100**.-"), "281474976710656");
  EXPECT_EQ(result_of("-1e400rd"), "-Infinity");
}

TEST(BurlesqueVm, ChangingAValueLeavesItsCopiesAlone) {
  EXPECT_EQ(result_of("{1 2 3}J1.-4_+0+]"), "{0 2 3 4}\n{1 2 3}");
  EXPECT_EQ(result_of("{1 2}{{}j_+}m["), "{{1} {2}}");
  EXPECT_EQ(result_of("1e20J+."), "100000000000000000001\n100000000000000000000");
}

TEST(BurlesqueVm, ABlockThatChangesAfterItRanIsCompiledAgain) {
  EXPECT_EQ(result_of("{+.}(+.)_+J{1}jm[j(+.)_+{1}jm["), "{4}\n{3}");
}

TEST(BurlesqueVm, AProductOfStringsIsTheFoldFromTheLeft) {
  EXPECT_EQ(result_of(R"({"ab" "cd" "ef"}pd)"), result_of(R"("ab" "cd".* "ef".*)"));
  EXPECT_EQ(result_of(R"({"ab" "cd" "ef" "gh" 2}pd)"), result_of(R"("ab" "cd".* "ef".* "gh".* 2.*)"));
}

TEST(BurlesqueVm, JoinedDigitsLoseTheirSignsAndKeepTheirZeros) {
  EXPECT_EQ(result_of("-12 -30[+ 5 0[+ 0 7[+"), "7\n50\n1230");
  EXPECT_EQ(result_of("{9 -1e20 0 3}im"), "910000000000000000000003");
}

TEST(BurlesqueVm, FuelIsOneForEachElementAtEveryLevel) {
  const std::string text = "{{1 2}{3}}2.%";
  EXPECT_EQ(std::get<std::uint64_t>(run(text, {.fuel = 5}).state.at(0).value), 5);
  EXPECT_EQ(run(text, {.fuel = 4}).status, Status::out_of_fuel);
}

TEST(BurlesqueVm, ATrapIsPlacedAtTheOutermostItem) {
  const Outcome outcome = run("\"a\"\n{{1}{xx}m[}WL");
  EXPECT_EQ(outcome.cause, "unknown-built-in");
  EXPECT_EQ(outcome.position, (Position{2, 12}));
  EXPECT_THAT(outcome.message, ::testing::HasSubstr("xx"));
  EXPECT_EQ(result_of("1 2{3}{j}m["), "bad-arguments");
  EXPECT_EQ(result_of("1 0./ 1e999999999999"), "bad-arguments");
}

TEST(BurlesqueVm, InputStartsOnTheStackOnlyWhenAskedFor) {
  EXPECT_EQ(run("", {.with_input = true}, "a\xFF").output, "\"a\\65533\"\n");
  EXPECT_EQ(run("", {}, "a").output, "");
}

TEST(BurlesqueVm, ValuesThatGrowWithoutBoundEndAtTheMemoryLimit) {
  const std::string doubled = "{1}" + repeated("2.*", 60);
  for (const std::string& text : std::vector<std::string>{
           "9 9**9**9**9**9**9**9**9**9**", "1e999999999999", "\"1e999999999999\"ps", "'a 99999999999.*",
           "{} 1e30.*", "3" + repeated("J.*", 60), "\"a\"" + repeated("J.+", 60), doubled, doubled + "J=="}) {
    EXPECT_EQ(result_of(text, kLittleMemory), "memory") << text;
  }
}

TEST(BurlesqueVm, FreedValuesGiveTheirMemoryBack) {
  EXPECT_EQ(result_of("'a 2000.*{9999.*0.+}m[", kLittleMemory), "\"\"");
}

// Quadratic work would take minutes here.
TEST(BurlesqueVm, FoldsAndEditsAtEitherEndCopeWithLongSequences) {
  EXPECT_EQ(result_of("\"abcdefgh\"500000.*++>]"), "'h");
  EXPECT_EQ(result_of("\"abcdefgh\"500000.*pd>]"), "'h");
  EXPECT_EQ(result_of("{1 2}500000.*\\[++"), "1500000");
  EXPECT_EQ(result_of("{}" + repeated("1+]1_+-.1.-", 100'000) + "++"), "200000");
}

TEST(BurlesqueVm, LoopsNeitherCopyTheStackNorTheirSequence) {
  EXPECT_EQ(result_of("300000ro^p{vv}{1.>}w!"), "1");
  EXPECT_EQ(result_of("{}{1[+}{L[300000.<}w!{g_vv[-}{nz}w!"), "{}");
  EXPECT_EQ(result_of("300000ro^p{#r#R#Rp\\p\\}300000E!it"), "300000");
  EXPECT_EQ(result_of("nm 100000{JPpJmiPP-.}w!vvmkL["), "100000");
}

TEST(BurlesqueVm, SetsAndSearchesCopeWithLongSequences) {
  EXPECT_EQ(result_of("200000roJJJNBINUNj\\\\"), "{}");
  EXPECT_EQ(result_of("'a 400000.*'a 200000.*'b[+~["), "0");
  EXPECT_EQ(result_of("0.0 0.0./bx 200000.*NBL["), "200000");
  EXPECT_EQ(result_of("7 300000**J3dg3ug=="), "1");
}

TEST(BurlesqueVm, CodeOnACopyLeavesTheStackAsItWas) {
  EXPECT_EQ(result_of("{1}2 3{vvvv9[+}c!"), "{1 9}\n3\n2\n{1}");
  EXPECT_EQ(result_of("1 2 3{vv{CL}c!#r#<}c!"), "{2 1}\n3\n2\n1");
  EXPECT_EQ(result_of("1 2{p\\7}c!PP"), "2\n7\n2\n1");
}

TEST(BurlesqueVm, TrapsAfterAContinuationArePlacedAtIt) {
  EXPECT_EQ(run("1{2}#j 0./").position, (Position{1, 5}));
  EXPECT_EQ(run("{{2}#j}e! 0./").position, (Position{1, 12}));
}

TEST(BurlesqueVm, RearrangingAnEndlessValueIsFreeAtAnyIndex) {
  constexpr Request kNoFuel{.fuel = 0};
  EXPECT_EQ(result_of("3mo 1e20.- 2.+", kNoFuel), "{300000000000000000003 300000000000000000006}");
  EXPECT_EQ(result_of("\"abc\"cy s0 g0 1e20!!", kNoFuel), "'b");
  EXPECT_EQ(result_of("r0 r1**2co 1e20!!", kNoFuel), "{100000000000000000000 100000000000000000001}");
  EXPECT_EQ(result_of("'-\"ab\"cy[[3CO2.+", kNoFuel), R"({"a-b" "-b-"})");
  EXPECT_EQ(result_of("r0 2EN iS 3!!iT 2!!", kNoFuel), "{6 8}");
  EXPECT_EQ(result_of("\"xy\"@'a.+XX 1+]4.+", kNoFuel), "{1 'x 'y 'a}");
  EXPECT_EQ(result_of("{1 2 3}r0.+1.-1.-2.-1.-2.+", kNoFuel), "{2 3}");
}

TEST(BurlesqueVm, LazyCodeRunsOnceAndOnlyAsFarAsItIsAsked) {
  EXPECT_EQ(fuel_of("r1{J.*}m[J3.+j2.+"), 3);
  EXPECT_EQ(fuel_of("r1{2.%}f[3.+"), 5);
  EXPECT_EQ(fuel_of(R"({{1 2}{}}cy\[3.+)"), 3);
  EXPECT_EQ(fuel_of(R"(r0\[vv)"), 0);
  EXPECT_EQ(fuel_of("r0bxcyFL2.+"), 3);
  EXPECT_EQ(fuel_of("r0 4Fi"), 5);
  EXPECT_EQ(fuel_of("r0{0./}m[5.-vv"), 0);
  EXPECT_EQ(run("r0{0./}m[ 1.+").position, (Position{1, 12}));
  EXPECT_EQ(run(R"({}bc\[1.+)", {.fuel = 99}).status, Status::out_of_fuel);
}

TEST(BurlesqueVm, LazyCodeKeepsAStateOfItsOwn) {
  EXPECT_EQ(result_of("10s0 r1{g0.+S0}m[ 99s0 3.+g0"), "99\n{11 13 16}");
  EXPECT_EQ(result_of("10s0 r1{g0.+S0}m[ 3.+g0"), "10\n{11 13 16}");
  EXPECT_EQ(result_of("10Pp r1{PP.+JPp}m[3.+PP"), "10\n{11 13 16}");
}

TEST(BurlesqueVm, ContinuesAWindowWithoutEnd) {
  EXPECT_EQ(result_of("7 1 2 2{.+}C~6.+"), "{2 1 3 5 8 13}\n7");
  EXPECT_EQ(result_of("1 2 2{vvvv}C~4.+"), "{2 1 2 2}");
  EXPECT_EQ(result_of("1 2{}C~"), "bad-arguments");
}

TEST(BurlesqueVm, ABlockHoldsAnEndlessValueUntilItIsRemoved) {
  EXPECT_EQ(result_of("r0bx{1 2}.+L["), "3");
  EXPECT_EQ(result_of("r0bx{1 2}.+[-"), "{1 2}");
  EXPECT_EQ(result_of("r0bx 5 0sa"), "{5}");
  EXPECT_EQ(result_of("nmPp r0s0 1s0 PP"), "<\"0\",1>");
  for (const char* text : {"r0", "r0bxbx", "r0L[", "r0s0DB", "{1}{R@}m[", "r0bxNBL[", "r0bc 1Fi", "r0e!"}) {
    EXPECT_EQ(result_of(text), "endless") << text;
  }
}

TEST(BurlesqueVm, NamesTheProgramsOwnBuiltInThatNeedsAllOfAnEndlessValue) {
  EXPECT_EQ(run("{r0<>}e!").message, "<> would need all of an endless value");
  EXPECT_EQ(run("r0bc m]1.+").message, ".+ would need all of an endless value");
  EXPECT_EQ(run("r0bx 1CN").message, "CN would need all of an endless value");
  EXPECT_EQ(run("r0").message, "printing the stack would need all of an endless value");
}

// Quadratic work would take minutes here.
TEST(BurlesqueVm, LoopsDropFromAndPrependToEndlessValuesCheaply) {
  EXPECT_EQ(result_of("r0{}m[{[-}200000E!-]"), "200000");
  EXPECT_EQ(result_of("r0{Js0 1+]}200000E!200003.+++"), "200003");
  EXPECT_EQ(result_of("r0{Js0 2.-7+]}200000E!2.+"), "{7 200001}");
}

TEST(BurlesqueVm, WhatLazyValuesHoldCountsAgainstTheMemoryLimit) {
  for (const char* text : {"r0{}m[1e30!!", "r0{{}m[}{1}w!", "r0{1+]}{1}w!", "r0{Jz[}60E!-]"}) {
    EXPECT_EQ(result_of(text, kLittleMemory), "memory") << text;
  }
  EXPECT_EQ(result_of("20000{r0{}m[99!!vv-.}w!", kLittleMemory), "0");
}

TEST(BurlesqueVm, AnUnsetVariableIsNilOrComesFromThePrelude) {
  EXPECT_EQ(result_of("g0 g0to g0g1== g0{}cm g0 1sh cm"), "-1\n1\n1\n\"Nil\"\n_|_");
  EXPECT_EQ(result_of("2048KB"), "2.0");
  EXPECT_EQ(result_of("2048{KB}RS"), "unknown-built-in");
  EXPECT_EQ(result_of("5{{0}1 7 8}cn"), "8");
}

TEST(BurlesqueVm, DrawsRandomNumbersAndAsksDistributions) {
  EXPECT_EQ(result_of("-3 6 1rn5.+"), "{4 5 1 4 6}");
  EXPECT_EQ(result_of("1 0.0 1.0RN1!!"), "0.7457817572627011");
  EXPECT_EQ(result_of("0.5 0gp 0.5 1.9gc 0.0 4.0 0.25uq"), "1.0\n0.5\n0.0");
  for (const char* text : {"0.0 -1.0 0.0nc", "5 2 1hp", "1.0 5 2 1hp", "1 2000000 1 1hp"}) {
    EXPECT_EQ(result_of(text), "bad-arguments") << text;
  }
}

TEST(BurlesqueVm, WorkThatTakesNoFuelEndsAtALimitBeforeItIsDone) {
  for (const char* text : {"30ror@", "99roR@", "{1}1e30CB", "{1 2}1e30cb", "1e30 1e15nr", "1.5 1e30rm",
                           "1e30ro", "2 127**-. 2 89**-..*fC", "99ropdfc", "'a 99999.*su"}) {
    EXPECT_EQ(result_of(text, kLittleMemory), "memory") << text;
  }
  EXPECT_EQ(result_of("{}1e30cb 1e30J-.nr"), "1000000000000000000000000000000\n{}");
  EXPECT_EQ(result_of("2 67**-.fC"), "{193707721 761838257287}");
}

TEST(BurlesqueVm, RegularExpressionsTakeLinearTimeAndFuelToMatch) {
  EXPECT_EQ(result_of(R"-("a""(^|a|$)*"~= "a""(a*|b*){40}"~= "a""b"~=)-"), "0\n1\n1");
  EXPECT_EQ(fuel_of(R"('a 999999.*"a*b"~=)"), 45);
  EXPECT_EQ(fuel_of(R"('a 65535.*'b+]"b""" j R~)"), 1);
  EXPECT_EQ(result_of(R"-("aa""(a)\\1"~=)-"), limit_cause::kUnsupported);
  EXPECT_EQ(result_of(R"("a""("~=)"), "bad-arguments");
  EXPECT_EQ(result_of(R"("12 "99999.*\["[0-9]+"~?L[)"), "99999");
}

TEST(BurlesqueVm, StopsAtTheOutputLimit) {
  const Outcome outcome = run("123456", {.limits = {.output_bytes = 3}});
  EXPECT_EQ(outcome.cause, "output");
  EXPECT_EQ(outcome.output, "123");
}

TEST(BurlesqueVm, ListsTheNamesThatItRunsAndOwnsUpToTheRest) {
  EXPECT_THAT(reference(), ::testing::IsSupersetOf({".+", "J", "wL", "#Q", "S7"}));
  EXPECT_FALSE(reference().contains("rf"));
  const Outcome outcome = run("1rf");
  EXPECT_EQ(outcome.status, Status::limit);
  EXPECT_EQ(outcome.cause, limit_cause::kUnsupported);
  EXPECT_EQ(outcome.message,
            "Burlesque has the built-in rf (files, processes and threads), but this engine lacks it");
}

TEST(BurlesqueVm, DisassemblesTheProgramAndItsBlocks) {
  EXPECT_EQ(kind().create({})->emit(parse({"test", "\"a\"{(J)nuxx)j#Q}m["}), "bytecode", {}),
            "program:\n"
            "    0 place 0\n"
            "    1 push \"a\"\n"
            "    2 place 1\n"
            "    3 push block 1\n"
            "    4 place 2\n"
            "    5 apply m[\n"
            "    6 leave\n"
            "block 1:\n"
            "    0 push J\n"
            "    1 apply L[\n"
            "    2 apply n!\n"
            "    3 call \"xx\"\n"
            "    4 push block 2\n"
            "    5 apply m[\n"
            "    6 rest 6\n"
            "    7 leave\n"
            "block 2:\n"
            "    0 swap\n"
            "    1 leave\n");
  EXPECT_THROW(kind().create({})->emit(parse({"test", "1"}), "c", {}), Trouble);
}

class BurlesqueVmCommand : public testing::Scratch {
 protected:
  void expect_on_a_small_native_stack(int exit_code, const std::string& text) const {
    write("deep.blsq", text);
#ifdef BURDIFF_SANITIZED
    // ASan's frames are several times as large.
    expect_exit(exit_code, "ulimit -s 8192; bur --engine vm deep.blsq");
#else
    expect_exit(exit_code, "ulimit -s 1024; bur --engine vm deep.blsq");
#endif
  }
};

TEST_F(BurlesqueVmCommand, NestingWithoutBoundEndsAtALimit) {
  expect_on_a_small_native_stack(5, "{J1.*jm[}J1.*jm[");
  for (const std::string body :
       {"g0e!", "g0c!", "{1}g0f[", "{1}g0pt", "{}g0w!", R"("a"g0"a"~a)", "{1}{1}g0Z]"}) {
    expect_on_a_small_native_stack(5, "{" + body + "}S0e!");
  }
  expect_on_a_small_native_stack(5, "{J2.*jsb}J2.*jsb");
  expect_on_a_small_native_stack(5, "{}" + repeated("1.*", 100'000));
  expect_on_a_small_native_stack(5, "1" + repeated("sh{}j_+", 100'000));
}

TEST_F(BurlesqueVmCommand, LongChainsOfEndlessValuesEndAtALimitAndAreFreed) {
  for (const std::string link : {"{}m[", "{1}f[1.-", "FL", R"(\[)", "1EN", "J**", "1co", "1+]{}m[", "r0?+"}) {
    expect_on_a_small_native_stack(5, "r0{" + link + "}50000E!50000!!");
  }
  expect_on_a_small_native_stack(5, "{r0{g0e!-]}m[}S0e!-]");
  expect_on_a_small_native_stack(0, "r0{bc}100000E!vv");
  expect_on_a_small_native_stack(0, "{r0{vvg0e!}m[}S0e!J{-]}50000E!vvvv");
  expect_on_a_small_native_stack(0, "r0{{+.}m[1.-}1000E!-]");
}

TEST_F(BurlesqueVmCommand, TheDeepestValuesFitBesideTheDeepestRuns) {
  expect_on_a_small_native_stack(0, "{1}{bx}1490E!s1 590{J{-.g0e!}{g1JJ==jShvvvv}x/ie}S0e!");
}

TEST_F(BurlesqueVmCommand, TheDeepestValuesAreMappedComparedAndPrinted) {
  expect_on_a_small_native_stack(0, "{1}" + repeated("1.*", 1190) + "Jrd==");
  expect_on_a_small_native_stack(0, "{1}" + repeated("1.*", 1490) + "JJJ==jJshjJSh");
}

}  // namespace
}  // namespace burdiff::burlesque::vm
