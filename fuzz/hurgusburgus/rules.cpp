#include "fuzz/hurgusburgus/rules.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace burdiff::hurgusburgus {
namespace {

constexpr const char* kInstructions = "Instructions";
constexpr const char* kPrograms = "Programs";

/// A deque of bytes shows what it holds by being run: this is the literal for such a deque.
std::string list_of(std::string_view text) {
  return fmt::format("[{}]", fmt::join(std::vector<std::uint8_t>(text.begin(), text.end()), ","));
}

std::string times(std::uint64_t count, std::string_view text) {
  std::string all;
  for (; count > 0; --count) all += text;
  return all;
}

}  // namespace

Rules::Rules() {
  add_instructions();
  add_edges();
  add_programs();
  add_text();
  add_endings();
}

void Rules::add_instructions() {
  const auto add = [&](char symbol, const char* name, const char* words, std::vector<Probe> probes) {
    instructions[symbol] = table.add(name, words, kInstructions, std::move(probes));
  };
  add('@', "end", "ending a program with @", {"@", "@(65)o"});
  add('(', "byte", "injecting a byte", {"(65)o@", "(7)@", Probe("(66)o{};").as_spare()});
  add('o', "print", "printing a byte", {"(72)(105)oo@", "(48)o(122)o@"});
  add('x', "nothing", "doing nothing with x", {"x(65)o@", "(66)xxo@"});
  add('$', "pop", "popping a value", {"(65)(66)$o@", "(49)(50)(51)$$o@"});
  add(':', "copy", "copying the front value", {"(65):oo@", "(65)(66):ooo@"});
  add('R', "front-to-back", "moving the front value to the back", {"(65)(66)(67)Rooo@", "(49)(50)Roo@"});
  add('L', "back-to-front", "moving the back value to the front", {"(65)(66)(67)Looo@", "(49)(50)Loo@"});
  add('<', "shift-left", "shifting a byte left", {"(33)<o@", "(25)(65)<oo@"});
  add('>', "shift-right", "shifting a byte right", {"(100)>o@", "(99)(65)>oo@"});
  add('&', "and", "combining two bytes with &", {"(99)(118)&o@", "(127)(65)(66)&oo@"});
  add('|', "or", "combining two bytes with |", {"(65)(35)|o@", "(48)(17)(66)|oo@"});
  add('^', "xor", "combining two bytes with ^", {"(99)(34)^o@", "(112)(17)(66)^oo@"});
  add('?', "skip", "testing a byte with ?", {"(1)?(65)o@", "(2)(66)?o@"});
  add('r', "some-to-back", "rotating the front values with r",
      {"(3)(65)(66)(67)(68)roooo@", "(2)(49)(50)(51)rooo@"});
  add('l', "some-to-front", "rotating the front values with l",
      {"(3)(65)(66)(67)(68)loooo@", "(2)(49)(50)(51)looo@"});
  add('i', "input", "reading a byte", {Probe("io@").with_input("A"), Probe("iioo@").with_input("xyz")});
  add('{', "code", "injecting code", {"{(65)o@};", "{o}$(66)o@"});
  add('[', "list", "injecting a deque of bytes", {"[1,2]$(66)o@", list_of("(65)o@") + "#"});
  add(';', "give-code", "giving code to a deque", {"{(66)o@};", "{o@}(67);", "{(68)o@}[]v;@"});
  add('#', "give-text", "making code from text", {list_of("(66)o@") + "#", list_of("o@") + "(67)#"});
  add('v', "send-down", "sending a value down", {"(64)" + list_of("(65)o") + "v#", "{(66)o@}[]v;@"});
  add('u', "send-up", "sending a value up", {"{(65)u@}[]v;xx$o@", "{(66)(67)uu@}[]v;xxxx$oo@"});
  add('p', "own-code", "injecting the running code", {"(0)?@(65)op(1);", "p$(66)o@"});
  add('n', "own-text", "injecting the running code's text", {"(0)?@(65)on(1)#", "n$(66)o@", "(7)$n@"});
}

void Rules::add_edges() {
  const auto add = [&](const char* name, const char* words, std::vector<Probe> probes) {
    return table.add(name, words, kInstructions, std::move(probes));
  };
  high_byte = add("byte/high", "injecting a byte above 127", {"(200)(127)&o@", "(255)(65)&o@"});
  print_high = add("print/high", "printing the low seven bits of a byte above 127", {"(193)o@", "(100)<o@"});
  print_control =
      add("print/control", "printing a control character", {"(10)o(65)o@", "(0)o@", "(13)o(127)o@"});
  shift_overflow = add("shift-left/overflow", "shifting a bit out to the left", {"(161)<o@", "(178)<>o@"});
  shift_high = add("shift-right/high", "shifting a byte above 127 right", {"(130)>o@", "(200)>>o@"});
  skip_taken = add("skip/zero", "stepping over an instruction", {"(0)(65)?@o@", "(0)(65)(66)?oo@"});
  skip_literal = add("skip/zero/literal", "stepping over a literal",
                     {"(0)?(65)(66)o@", "(0)?{oo}(67)o@", "(0)?[1,2](68)o@"});
  rotate_empty = add("rotate/empty", "rotating an empty deque", {"R(65)o@", "L(66)o@"});
  rotate_none =
      add("rotate/none", "rotating no values, or one", {"(0)(65)(66)roo@", "(1)(65)(66)loo@", "(0)l(67)o@"});
  rotate_all = add("rotate/all", "rotating all the values by their count",
                   {"(3)(65)(66)(67)rooo@", "(2)(49)(50)loo@", "(1)(51)lo@"});
  input_end = add("input/end", "reading at the end of input",
                  {Probe("i(65)|o@").with_input(""), Probe("ii|o@").with_input("B")});
  input_high = add("input/high", "reading a byte above 127",
                   {Probe("i>o@").with_input("\x82"), Probe("i>o@").with_input("\xFC")});
  empty_code = add("code/empty", "injecting empty code", {"{}$(65)o@", "(66){}o@"});
  empty_list = add("list/empty", "injecting an empty deque", {"[]$(65)o@", "(66)[]o@"});
  pop_code = add("pop/code", "popping code", {"{x}(65)$o@", "{(1)}{(66)o@}$;"});
  pop_deque = add("pop/deque", "popping a deque", {"[1](65)$o@", "[2,3][4](66)$$o@"});
  copy_code = add("copy/code", "copying code", {"{(65)o@}:$;", "{x}:$$(66)o@"});
  copy_deque =
      add("copy/deque", "copying a deque", {list_of("(65)o@") + ":$#", list_of("(66)o@") + ":(113)Lv$#"});
  copy_nested = add("copy/deque/nested", "copying a deque that holds code or deques",
                    {"{(65)o@}[]v:$;@", "{(66)o@}[][]vv:;$;@"});
  up_discards =
      add("send-up/discards", "sending a value up from the hurgusdeque", {"(65)(66)uo@", "(1)u(67)o@"});
  down_discards =
      add("send-down/discards", "sending a value down where no deque is", {"(65)(66)vo@", "(1)v(67)o@"});
  send_deque =
      add("send-down/deque", "sending a deque down", {list_of("(65)o@") + "[]v#@", "[1][2]v$(66)o@"});
  canonical.any = add("canonical", "spelling code in its canonical text", {"(0)?@(66)on(1)#", "{x(7)}@"});
  canonical.list = add("canonical/list", "spelling a deque of bytes in the text of code",
                       {"(0)?@[65,66]$(65)on(1)#", "[65,66]$n@", "{[1,2]}@"});
  canonical.code = add("canonical/code", "spelling code in the text of code",
                       {"(0)?@{x{o}}$(65)on(1)#", "{x{o}}$n@", "{x{o}}@"});
  canonical.three_digits =
      add("canonical/three-digits", "spelling a byte of three digits in the text of code",
          {"(0)?@(100)o(255)on(1)#", "(100)$n@", "{(199)(200)}@"});
  length = table.add_scale(
      "length", "holding over {} values in a deque", kInstructions, {8, 16, 255},
      [](std::uint64_t size) { return Probe(times(size - 1, "(65)") + "(66)" + times(size, "o") + "@"); });
}

void Rules::add_programs() {
  const auto add = [&](const char* name, const char* words, std::vector<Probe> probes) {
    return table.add(name, words, kPrograms, std::move(probes));
  };
  wraps = add("program/starts-again", "starting again at a program's end",
              {"(0)?@(65)o(1)", "(0)?@(66)o(67)o(2)"});
  skip_wraps = add("skip/zero/first", "stepping over a program's first instruction", {"(0)L?@(65)o(1)(0)L?"});
  add("program/restarts", "replacing a program", {"{(67)o@};(68)o@", "{(67)o}[]v;{(68)o@}Lv;xxx@"});
  restarts_itself = add("program/restarts/itself", "replacing the running program",
                        {"{(65)o@};(66)o@", list_of("(67)o@") + "#(68)o@"});
  ended_by_empty =
      add("program/empty-code", "ending a program with empty code", {"(65)o{};(66)o@", "(67)o[]#(68)o@"});
  started =
      add("program/new", "starting another program", {"{(65)o@}[]v;xxx@", "{(65)o(66)o@}[]v;(67)Lo(68)Lo@"});
  code_below =
      add("give-code/below", "giving code to a deque below", {"{(69)o@}[]v;xxx@", "{o@}[]v(70)Lv;xx@"});
  code_far_below = add("give-code/below/far", "giving code to a deque two or more levels down",
                       {"{(65)o@}[][]vv;xxx@", "{(66)o@}[][][]vvv;xxx@"});
  text_below = add("give-text/below", "making code from text in a deque below",
                   {list_of("(65)o@") + "[]v#xxx@", list_of("(66)o@") + "[][]vv#xxx@"});
  outlives = add("program/outlives", "running on after the file's program has ended",
                 {"{xx(65)o@}[]v;@", "{(66)(67)oo@}[]v;@"});
  restarts_other = add("program/restarts/other", "replacing another program", {"{(65)o}[]v;{(66)o@}Lv;xxx@"});
  moved = add("program/moved", "moving a deque that has a program",
              {"{xxx(65)o@}[]v;(67)Rxxxx@", "{xxxx(66)o@}[]v;[]vxxxxx@"});
  copy_running = add("copy/deque/running", "copying a deque that has a program", {"{xx(65)o@}[]v;:xxxxx@"});
  discarded = add("program/discarded", "discarding a deque that has a program",
                  {"{(65)o}[]v;xxxx$(66)o@", "{(67)o}[]v;xxu(68)o@"});
  discarded_below = add("program/discarded/below", "discarding a deque that has a program further down",
                        {"{(65)o}[][]vv;xxx$(66)o@"});
  programs = table.add_scale(
      "programs", "running over {} programs at once", kPrograms, {2, 4}, [](std::uint64_t count) {
        std::string text;
        for (std::uint64_t i = 1; i < count; ++i)
          text += fmt::format("{{{}({})o@}}[]LLv;", times(6 * (count - i), "x"), 64 + i);
        return Probe(text + times(10, "x") + "@");
      });
}

void Rules::add_text() {
  const auto add = [&](const char* name, const char* words, std::vector<Probe> probes) {
    return table.add(std::string("text/") + name, words, kInstructions, std::move(probes));
  };
  space = add("space", "writing white space", {"(65) o @", "\t(66)o@"});
  line_break = add("space/line-break", "breaking a line", {"(65)\no\n@"});
  space_in_byte = add("space/in-byte", "writing white space around a byte", {"( 65 )o@", "(66 )o@"});
  leading_zero = add("leading-zero", "writing an integer with a leading zero", {"(065)o@", "(0000066)o@"});
  separators = add("separators", "separating a deque's bytes otherwise than by one comma",
                   {"[111 64](65)#", "[,111,,64,](66)#"});
  table.add_rejection("reject/character", "writing a character that is no instruction", kInstructions,
                      {"q@", "@1"});
  table.add_rejection("reject/bracket", "leaving a bracket unbalanced", kInstructions, {"@{x", "@}", "@[1"});
  table.add_rejection("reject/integer", "writing no integer from 0 to 255", kInstructions,
                      {"(256)@", "()@", "[-1]@"});
}

void Rules::add_endings() {
  just_enough = table.add("fuel/just-enough", "halting with no fuel to spare", kPrograms,
                          {Probe("(65)o@").with_fuel(3), Probe("(0)?x@").with_fuel(3)});
  out_of_fuel = table.add("fuel/runs-out", "running out of fuel", kPrograms,
                          {Probe("(65)o@").with_fuel(2), Probe("(66)o(67)o@").with_fuel(3)});
  traps = {table.add("trap/empty-deque", "needing a value that is missing", kPrograms,
                     {"(65)oo@", "(1)&@", "(2)(1)r@"}),
           table.add("trap/wrong-type", "meeting a value of the wrong kind", kPrograms,
                     {"{x}o@", "(1);@", "[1]<@"}),
           table.add("trap/bad-code", "making code from text that does not parse", kPrograms,
                     {"[113]#@", "[40]#@", "[248]#@"})};
}

const Rules& rules() {
  static const Rules built;
  return built;
}

}  // namespace burdiff::hurgusburgus
