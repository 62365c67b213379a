#include "fuzz/typed_bur/rules.h"

#include <fmt/core.h>

namespace burdiff::typed_bur {
namespace {

constexpr const char* kMachine = "The machine";

std::string whole_program(const std::string& body, const std::string& declarations = "") {
  return "(use* core) (use* varvara)\n" + declarations + (declarations.empty() ? "" : "\n") +
         "(word main [ " + body + " ])";
}

}  // namespace

Rules::Rules() {
  text.byte =
      table.add("literal/byte", "writing a byte", kLanguageSection, {program("65 emit"), program("7 print")});
  add_printing();
  add_literals();
  add_operators();
  add_control();
  add_declarations();
  add_data();
  add_initialisers();
  add_enums();
  add_memory_words();
  add_value_edges();
  add_types();
  add_library();
  add_conversions();
  add_names();
  add_text_words();
  add_maybes();
  add_heap();
  add_vectors();
  add_overloads();
  add_machine();
  add_opcodes();
  list_unportable();
  table.tag(Tag::built_in, {"word"});
  table.tag(Tag::comment, {"text/comment"});
}

Probe Rules::program(const std::string& body, const std::string& declarations) {
  snippets.push_back(declarations + " " + body);
  return whole_program(body, declarations);
}

RuleId Rules::add_token(const char* token, const std::string& name, const std::string& phrase,
                        std::vector<Probe> probes) {
  return tokens[token] = table.add(name, phrase, kLanguageSection, std::move(probes));
}

void Rules::add_remark(Remark::Kind kind, const char* name, const char* phrase, std::vector<Probe> probes) {
  remarks[kind] = table.add(name, phrase, kLanguageSection, std::move(probes));
}

void Rules::add_literals() {
  const auto add = [&](const char* name, const char* phrase, std::vector<Probe> probes) {
    return table.add(name, phrase, kLanguageSection, std::move(probes));
  };
  text.wide = add("literal/short", "writing a short",
                  {program("300s print"), program("7s print"), spare("300s print-dec")});
  text.hex = add("literal/hex", "writing a number in hex", {program("0x41 emit"), program("0x1aFs print")});
  text.binary = add("literal/binary", "writing a number in binary",
                    {program("0b1000001 emit"), program("0b101 print")});
  text.octal =
      add("literal/octal", "writing a number in octal", {program("0o101 emit"), program("0o777s print")});
  text.underscore =
      add("literal/underscore", "writing _ between digits", {program("6_5 emit"), program("1_000s print")});
  text.is_signed =
      add("literal/signed", "writing a signed number", {program("65i emit"), program("300is print")});
  text.negative = add("literal/signed/negative", "writing a negative number",
                      {program("-1i print"), program("-300is print"), spare("-65i emit")});
  text.character = add("literal/char", "writing a character", {program("'a emit"), program("'Z print")});
  text.wide_character = add("literal/char/short", "writing a Char16", {program("'as print")});
  text.letter_s = add("literal/char/s", "writing the character s", {program("'s emit")});
  tokens["nil"] = tokens["T"] =
      add_token("t", "literal/bool", "writing a Bool", {program("t print"), program("nil print")});
  tokens["Nil"] = tokens["Nah"] =
      add_token("nah", "literal/bool/other-spelling", "writing nil in another way",
                {program("nah print"), program("Nil print Nah print")});
  text.string = add("literal/string", "writing a string",
                    {program(R"("hi" print-string)"), program(R"("a b" -> emit)")});
  text.escape = add("literal/string/escape", "writing an escape in a string",
                    {program(R"("a\nb" print-string)"), program(R"("\"\\" print-string)"),
                     program(R"("a\0b" print-string)")});
  text.control_escape = add("literal/string/escape/control", "writing a tab, a return or a bell in a string",
                            {program(R"("a\tb" print-string)"), program(R"("\r\a" print-string)")});
  text.non_ascii =
      add("literal/string/non-ascii", "writing a string beyond ASCII", {program("\"é中\" print-string")});
  text.comment =
      add("text/comment", "writing a comment", {program("65 // 66 ]\n emit"), program("// a\n 7 print")});
  text.odd_name =
      add("text/odd-name", "naming a word with signs that other languages reserve",
          {program("*/é", "(word */é (--) [ 65 emit ])"), program("%s\\", "(word %s\\ (--) [ 66 emit ])")});
  const auto reject = [&](const char* name, const char* phrase, const char* first, const char* second) {
    table.add_rejection(name, phrase, kLanguageSection, {whole_program(first), whole_program(second)});
  };
  reject("reject/literal", "writing a literal that does not fit its type", "256 print", "128i print");
  reject("reject/unknown-word", "calling a word that does not exist", "nothing", "1 prnt");
  reject("reject/operands", "calling a word that does not fit the stack", "1 2s + print", "drop");
  reject("reject/condition", "branching on other than a Bool", "1 (when [ ])", "1 (while [ 1+ ] [ ]) drop");
  reject("reject/number-for-pointer", "passing a number for a pointer", "300s print-string",
         "\"ab\" 1s + print-string");
  reject("reject/method-of-number", "calling a method on a value that has no owner", "1 ;print", "t ;print");
  reject("reject/break", "leaving a loop outside any", "break", "continue");
  reject("reject/branches", "leaving different types in two branches", "t (when [ 1 ] [ 1s ]) print",
         "t (when [ 1 ])");
}

void Rules::add_control() {
  const auto add = [&](const char* name, const char* phrase, std::vector<Probe> probes) {
    return table.add(name, phrase, kLanguageSection, std::move(probes));
  };
  add_token("(when", "when", "branching with when",
            {program("t (when [ 65 emit ])"), program("nil (when [ 65 emit ]) 7 print")});
  control.otherwise = add("when/else", "branching two ways",
                          {program("t (when [ 1 ] [ 2 ]) print"), program("nil (when [ 65 ] [ 66 ]) emit")});
  control.not_one =
      add("when/other-than-one", "branching on a Bool that is neither 0 nor 1",
          {program("2 (as Bool) (when [ 65 emit ])"), program("128 (as Bool) (when [ 1 ] [ 2 ]) print")});
  add_token(
      "(while", "while", "looping with while",
      {program("3 (while [ 0<> ] [ 65 emit 1- ]) print"), program("0 (while [ 0<> ] [ 65 emit 1- ]) print")});
  add_token("(until", "until", "looping with until",
            {program("0 (until [ 3 = ] [ 65 emit 1+ ]) print"), program("5 (until [ 2 > ] [ 1+ ]) print")});
  add_token("(cond", "cond", "branching with cond",
            {program("2 (cond [ 1 = ] [ 65 emit ] [ 2 = ] [ 66 emit ]) print"),
             program("5 (cond [ 1 > ] [ 65 emit ] [ 2 > ] [ 66 emit ]) print")});
  control.cond_default = add("cond/default", "giving a cond a default",
                             {program("5 (cond [ 1 = ] [ 65 emit ] [ 66 emit ]) print"),
                              program("1 (cond [ 1 = ] [ 65 emit ] [ 66 emit ]) print")});
  add_remark(Remark::Kind::partial_cond, "cond/changes-stack", "changing the stack in a cond with no default",
             {program("1 (cond [ 1 = ] [ 65 ]) emit print"),
              program("2 (cond [ 1 = ] [ 65 ] [ 2 = ] [ 66 ]) emit print")});
  control.test_arity = add("test-arity", "giving a test an arity",
                           {program("3 0 (while [ (U8 U8 -- Bool) > ] [ 1+ ]) print print"),
                            program("2s 0s (until [ (U16 U16 -- Bool) = ] [ 1+ ]) print print")});
  add_remark(Remark::Kind::mixed_test, "test-arity/mixed-sizes", "testing a byte and a short",
             {program("300s 7 (cond [ (U16 U8 -- Bool) print print t ] [ ]) drop drop"),
              program("7 300s (cond [ (U8 U16 -- Bool) print print t ] [ ]) drop drop")});
  add_remark(Remark::Kind::long_test, "test-arity/over-two", "testing more than two values",
             {program("1 2 3 (cond [ (U8 U8 U8 -- Bool) + = ] [ ] [ 65 emit ]) print print print")});
  control.inlined_return =
      add("early-exit", "leaving a loop or an inlined word early",
          {program("short 66 emit", "#inline (word short (--) [ t (when [ return ]) 65 emit ])"),
           program("5 (until [ 0= ] [ break ]) print")});
  add_token("break", "early-exit/break", "leaving a loop with break",
            {program("5 (while [ 0<> ] [ dup 2 = (when [ break ]) 1- ]) print"),
             program("5 (until [ 0= ] [ 65 emit break ]) print")});
  add_token("continue", "early-exit/continue", "going to a loop's test with continue",
            {program("3 (while [ 0<> ] [ 1- dup 1 = (when [ continue ]) 65 emit ]) print"),
             program("2 (until [ 0= ] [ 1- t (when [ continue ]) 65 emit ]) print")});
  add_token("debug", "debug", "writing debug", {program("65 debug emit")});
  add_token("return", "return", "leaving a word with return",
            {program("early 66 emit", "(word early (--) [ 65 emit return ])"),
             program("inner 67 emit", "(word inner (--) [ t (when [ return ]) 66 emit ])")});
  control.quote = add("quote", "writing a quote",
                      {program("[ (--) 65 emit ] do"), program("[ (--) 65 emit ] drop 7 print")});
  add_remark(
      Remark::Kind::mixed_quote, "quote/mixed-arguments", "giving a quote arguments of several types",
      {program("7 300s [ (U8 U16 --) print print ] do"), program("300s 7 [ (U16 U8 --) print print ] do")});
  add_remark(Remark::Kind::declared_in_quote, "quote/declared-type",
             "naming an enum or a struct in a quote's arity",
             {program(".Gear/top [ (Gear --) print ] do", "(enum Gear U8 [top 5])"),
              program("[ (-- Unit) 65 (make Unit) ] do emit", "(struct Unit [a U8])")});
  control.outer_reference =
      add("quote/reference", "referring to a type with $ inside a quote",
          {program("300s seven", "(word seven (Any --) [ drop [ (--) 7 (as $0) print ] do ])")});
  add_token("(r", "r", "working on the return stack",
            {program("65 move (r move) emit"), program("300s move (r 1+) (r move) print")});
  control.r_block =
      add("r/block", "running a block on the return stack",
          {program("5 move (r [ 2 + ]) (r move) print"), program("(r [ 60 5 + ]) (r move) emit")});
  add_remark(
      Remark::Kind::flipped_form, "r/any-form",
      "branching, looping or reading a variable on the return stack",
      {program("(r [ t (when [ 65 ] [ 66 ]) ]) (r move) emit"), program("(r (sizeof U16)) (r move) print")});
  add_token("(wild", "wild", "taking a stack effect on trust",
            {program("1 2 (wild (U8 U8 -- U16) [ ]) print"),
             program("300s (wild (U16 -- U8 U8) [ ]) print print")});
}

void Rules::add_declarations() {
  const auto add = [&](const char* name, const char* phrase, std::vector<Probe> probes) {
    return table.add(name, phrase, kLanguageSection, std::move(probes));
  };
  declared.word = add("define", "defining a word",
                      {program("greet greet", "(word greet (--) [ 65 emit ])"),
                       program("1 300s both", "(word both (U8 U16 --) [ print print ])")});
  declared.no_arity =
      add("define/no-arity", "defining a word with no arity",
          {program("7 shown", "(word shown [ print ])"), program("letter emit", "(word letter [ 65 ])")});
  add_remark(Remark::Kind::reinferred, "no-arity-again",
             "calling a word with no arity on new types, or dip or sip again",
             {program("7 told 300s told", "(word told [ print ])")});
  declared.overload =
      add("define/overload", "overloading a word",
          {program("1 which 1s which", "(word which (U8 --) [ emit ]) (word which (U16 --) [ print ])"),
           program("first", "(word first (--) [ 65 emit ]) (word first (--) [ 66 emit ])")});
  declared.return_arity = add("define/return-stack", "giving a word an arity on the return stack",
                              {program("65 hide (r move) emit", "(word hide (U8 -- | -- U8) [ move ])")});
  declared.local =
      add("local", "declaring inside a word",
          {program("(word near (--) [ 65 emit ]) near"), program("(let mine U8 [7]) $mine print")});
  add_token("#inline", "define/inline", "inlining a word",
            {program("3 grown print", "#inline (word grown (U8 -- U8) [ 1+ ])"),
             program("brief 66 emit", "#inline (word brief (--) [ 65 emit return ])")});
  add_token("#no-inline", "define/no-inline", "keeping a word from being inlined",
            {program("apart", "#no-inline (word apart (--) [ 65 emit ])")});
  add_token("#noreturn", "define/noreturn", "marking a word as never returning",
            {program("last", "#noreturn (word last (--) [ 65 emit halt ])")});
  add_token("#private", "define/private", "keeping a word from importers",
            {program("hidden", "#private (word hidden (--) [ 65 emit ])")});
  add_token("#burdampe", "define/for-debugger", "declaring a word for the debugging emulator only",
            {program("either", "#burdampe (word either (--) [ 66 emit ]) (word either (--) [ 65 emit ])")});
  add_token("#dampe", "define/for-debugger/dampe", "spelling that attribute #dampe",
            {program("one-of", "#dampe (word one-of (--) [ 66 emit ]) (word one-of (--) [ 65 emit ])")});
  add_token("(use", "qualified-import", "importing a module by its name",
            {program(R"("abc" std/strlen print)", "(use std)")});
  constexpr const char* kDown = "(word down (U8 --) [ dup 0= (when [ drop ] [ 65 emit 1- down ]) ])";
  declared.recursion = add("recursion", "recursing", {program("3 down", kDown), program("1 down", kDown)});
  declared.not_last =
      add("recursion/not-last", "going on after a recursive call",
          {program("3 back", "(word back (U8 --) [ dup 0<> (when [ dup 1- back ]) print ])"),
           program("4 sum print", "(word sum (U8 -- U8) [ dup 0<> (when [ dup 1- sum + ]) ])")});
  declared.mutual = add("recursion/mutual", "recursing through another word",
                        {program("3 ping",
                                 "(word ping (U8 --) [ dup 0= (when [ drop ] [ 65 emit 1- pong ]) ]) (word "
                                 "pong (U8 --) [ 66 emit ping ])")});
  recursive_calls = table.add_scale(
      "recursion/calls", "making over {} recursive calls", kLanguageSection, {16, 64},
      [](std::uint64_t count) { return Probe(whole_program(fmt::format("{} down", count), kDown)); });
}

void Rules::add_machine() {
  const std::string echo = whole_program("[ (--) .Console/read dei print halt ] .Console/vector deo");
  const std::string types = whole_program("[ (--) .Console/type dei print halt ] .Console/vector deo");
  tokens["(device"] = table.add("device", "declaring a device", kLanguageSection,
                                {program("65 .Out/put deo", "(device Out 0x16 [skip U16] [put U8])")});
  tokens[".Console/vector"] = table.add("console/vector", "setting the Console's vector", kMachine,
                                        {Probe(echo).with_input(""), Probe(types).with_input("")});
  returning_vector = table.add("console/vector/returns", "ending a vector without halt", kMachine,
                               {Probe(whole_program("[ (--) 65 emit ] .Console/vector deo")).with_input("")});
  input = table.add("console/vector/input", "reading a byte of input", kMachine,
                    {Probe(echo).with_input("AB"), Probe(types).with_input("x")});
  input_zero = table.add("console/vector/input/zero", "reading a zero byte", kMachine,
                         {Probe(types).with_input(std::string("a\0b", 3))});
  input_high = table.add("console/vector/input/high", "reading a byte above 127", kMachine,
                         {Probe(echo).with_input("\x80\xFF")});
  tokens[".System/state"] =
      table.add("system/state", "writing the System's state", kMachine,
                {program("128 .System/state deo 65 emit"),
                 whole_program("[ (--) 66 emit halt ] .Console/vector deo 128 .System/state deo 65 emit")});
  tokens[".System/expansion"] =
      table.add("system/expansion", "filling or copying memory with the System's expansion port", kMachine,
                {program("(let b [U8 4]) (let c [U8] [0 3s 0s 0s 65]) @b (as U16) 5s @c + (asm \"s\" "
                         ".Op/Osta) @c (as U16) .System/expansion deo @b (as @U8) print-string"),
                 program("(let b [U8] \"abcd\") (let c [U8] [1 2s 0s 0s 0s 0s]) @b (as U16) dup 5s @c + (asm "
                         "\"s\" .Op/Osta) 1+ 9s @c + (asm \"s\" .Op/Osta) @c (as U16) .System/expansion deo "
                         "@b (as @U8) print-string"),
                 program("(let b [U8] \"abcd\") (let c [U8] [2 2s 0s 0s 0s 0s]) @b (as U16) dup 5s @c + (asm "
                         "\"s\" .Op/Osta) 1+ 9s @c + (asm \"s\" .Op/Osta) @c (as U16) .System/expansion deo "
                         "@b (as @U8) print-string")});
  const std::string loop = whole_program("3 (while [ 0<> ] [ 65 emit 1- ]) drop");
  const std::string quotes = whole_program("[ (--) 65 emit ] do [ (--) 66 emit ] do");
  just_enough = table.add("fuel/just-enough", "halting with no fuel to spare", kMachine,
                          {Probe(loop).with_fuel(3), Probe(quotes).with_fuel(2)});
  out_of_fuel = table.add("fuel/runs-out", "running out of fuel", kMachine,
                          {Probe(loop).with_fuel(2), Probe(quotes).with_fuel(1)});
}

void Rules::add_opcodes() {
  add_token("(asm", "asm", "writing an opcode",
            {program(R"(64 (asm "" .Op/Oinc) emit)"), program(R"(1 2 (asm "" .Op/Oadd) print)")});
  const auto mode = [&](char letter, const char* name, const char* first, const char* second) {
    modes[letter] =
        table.add(fmt::format("asm/{}-mode", name), fmt::format("writing an opcode in {} mode", name),
                  kLanguageSection, {program(first), program(second)});
  };
  add_remark(Remark::Kind::raw_operand, "asm/raw-operand",
             "giving an opcode a number for a pointer or port, or half a short",
             {program(R"(65 24 (asm "" .Op/Odeo))"), program(R"(16706s (asm "" .Op/Opop) emit)")});
  mode('s', "short", R"(511s (asm "s" .Op/Oinc) print)", R"(1s 2s (asm "s" .Op/Onip) print)");
  mode('k', "keep", R"(1 (asm "k" .Op/Oinc) print print)", R"(5 2 (asm "k" .Op/Osub) print print print)");
  mode('r', "return", R"(1 move (asm "r" .Op/Oinc) (r move) print)", R"(7 move (asm "r" .Op/Osth) print)");
  mode('g', "generic", R"(511s (asm "g" .Op/Oinc) print)", R"(5 2 (asm "g" .Op/Osub) print)");
  // In each pattern, {0} is the opcode, {1} the suffix of an operand's size, {2} and {3} are operands, and
  // {4} is their bits.
  const auto opcodes = [&](std::initializer_list<const char*> names, const char* pattern) {
    for (const std::string name : names) {
      const auto probe = [&](const char* size, int a, int b) {
        return program(fmt::format(fmt::runtime(pattern), fmt::format(R"((asm "{}" .Op/O{}))", size, name),
                                   size, a, b, *size == 's' ? 16 : 8));
      };
      const std::string token = ".Op/O" + name;
      add_token(token.c_str(), "asm/" + name, "writing the opcode " + name,
                {probe("", 29, 6), probe("", 5, 5)});
      short_opcodes[token] = table.add("asm/" + name + "/short", "writing the opcode " + name + " for shorts",
                                       kLanguageSection, {probe("s", 1000, 300), probe("s", 513, 769)});
    }
  };
  opcodes({"pop"}, "{2}{1} {3}{1} {0} print");
  opcodes({"add", "sub", "mul", "div", "and", "ora", "eor", "equ", "neq", "gth", "lth", "nip"},
          "{2}{1} {3}{1} {0} print");
  opcodes({"inc"}, "{2}{1} {0} print");
  opcodes({"dup"}, "{2}{1} {0} print print");
  opcodes({"swp"}, "{2}{1} {3}{1} {0} print print");
  opcodes({"ovr"}, "{2}{1} {3}{1} {0} print print print");
  opcodes({"rot"}, "{2}{1} {3}{1} 1{1} {0} print print print");
  opcodes({"sft"}, "{2}{1} 33 {0} print");
  opcodes({"sth"}, "{2}{1} {0} (r move) print");
  opcodes({"stz"}, R"({2}{1} 8 {0} 8 (asm "{1}" .Op/Oldz) print)");
  opcodes({"ldz"}, R"({2}{1} 12 (asm "{1}" .Op/Ostz) 12 {0} print)");
  opcodes({"sta"}, "{2}{1} 65520s (as @U{4}) {0} 65520s (as @U{4}) -> print");
  opcodes({"lda"}, "{2}{1} 65524s (as @U{4}) <- 65524s (as @U{4}) {0} print");
  opcodes({"deo"}, "{2}{1} 240 (as Dev{4}) {0} 240 (as Dev{4}) dei print");
  opcodes({"dei"}, "{2}{1} 244 (as Dev{4}) deo 244 (as Dev{4}) {0} print");
  add_token(".Op/Ojsr", "asm/jsr", "writing the opcode jsr",
            {program(R"([ (--) 65 emit ] (asm "s" .Op/Ojsr))")});
  add_token(".Op/Obrk", "asm/brk", "writing the opcode brk",
            {program(R"(65 emit t (when [ (asm "" .Op/Obrk) ]) 66 emit)")});
}

const Rules& rules() {
  static const Rules built;
  return built;
}

}  // namespace burdiff::typed_bur
