#include "fuzz/typed_bur/rules.h"

#include <fmt/core.h>

namespace burdiff::typed_bur {
namespace {

constexpr const char* kLanguage = "The language";
constexpr const char* kMachine = "The machine";

std::string whole_program(const std::string& body, const std::string& declarations = "") {
  return "(use* core) (use* varvara)\n" + declarations + (declarations.empty() ? "" : "\n") +
         "(word main [ " + body + " ])";
}

}  // namespace

Rules::Rules() {
  text.byte =
      table.add("literal/byte", "writing a byte", kLanguage, {program("65 emit"), program("7 print")});
  add_printing();
  add_literals();
  add_operators();
  add_control();
  add_declarations();
  add_data();
  add_memory_words();
  add_value_edges();
  add_types();
  add_library();
  add_machine();
  add_opcodes();
}

Probe Rules::program(const std::string& body, const std::string& declarations) {
  snippets.push_back(declarations + " " + body);
  return whole_program(body, declarations);
}

RuleId Rules::add_token(const char* token, const std::string& name, const std::string& phrase,
                        std::vector<Probe> probes) {
  return tokens[token] = table.add(name, phrase, kLanguage, std::move(probes));
}

void Rules::add_literals() {
  const auto add = [&](const char* name, const char* phrase, std::vector<Probe> probes) {
    return table.add(name, phrase, kLanguage, std::move(probes));
  };
  text.wide = add("literal/short", "writing a short",
                  {program("300s print"), program("7s print"), spare("300s print-dec")});
  text.hex = add("literal/hex", "writing a number in hex", {program("0x41 emit"), program("0x1aFs print")});
  text.binary = add("literal/binary", "writing a number in binary",
                    {program("0b1000001 emit"), program("0b101 print")});
  text.is_signed =
      add("literal/signed", "writing a signed number", {program("65i emit"), program("300is print")});
  text.negative = add("literal/signed/negative", "writing a negative number",
                      {program("-1i print"), program("-300is print"), spare("-65i emit")});
  text.character = add("literal/char", "writing a character", {program("'a emit"), program("'Z print")});
  tokens["nil"] = tokens["T"] =
      add_token("t", "literal/bool", "writing a Bool", {program("t print"), program("nil print")});
  text.string = add("literal/string", "writing a string",
                    {program(R"("hi" print-string)"), program(R"("a b" -> emit)")});
  text.escape = add("literal/string/escape", "writing an escape in a string",
                    {program(R"("a\nb" print-string)"), program(R"("\"\\" print-string)"),
                     program(R"("a\0b" print-string)")});
  text.non_ascii =
      add("literal/string/non-ascii", "writing a string beyond ASCII", {program("\"é中\" print-string")});
  text.comment =
      add("text/comment", "writing a comment", {program("65 // 66 ]\n emit"), program("// a\n 7 print")});
  text.odd_name =
      add("text/odd-name", "naming a word with signs that other languages reserve",
          {program("*/é", "(word */é (--) [ 65 emit ])"), program("%s\\", "(word %s\\ (--) [ 66 emit ])")});
  const auto reject = [&](const char* name, const char* phrase, const char* first, const char* second) {
    table.add_rejection(name, phrase, kLanguage, {whole_program(first), whole_program(second)});
  };
  reject("reject/literal", "writing a literal that does not fit its type", "256 print", "128i print");
  reject("reject/unknown-word", "calling a word that does not exist", "nothing", "1 prnt");
  reject("reject/operands", "calling a word that does not fit the stack", "1 2s + print", "drop");
  reject("reject/condition", "branching on other than a Bool", "1 (when [ ])", "1 (while [ 1+ ] [ ]) drop");
  reject("reject/branches", "leaving different types in two branches", "t (when [ 1 ] [ 1s ]) print",
         "t (when [ 1 ])");
}

void Rules::add_control() {
  const auto add = [&](const char* name, const char* phrase, std::vector<Probe> probes) {
    return table.add(name, phrase, kLanguage, std::move(probes));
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
  control.cond_unmatched = add(
      "cond/changes-stack", "changing the stack in a cond with no default",
      {program("1 (cond [ 1 = ] [ 65 ]) emit print"), program("66 emit 2 (cond [ 1 = ] [ 65 ]) emit print")});
  control.test_arity = add("test-arity", "giving a test an arity",
                           {program("3 0 (while [ (U8 U8 -- Bool) > ] [ 1+ ]) print print"),
                            program("2s 0s (until [ (U16 U16 -- Bool) = ] [ 1+ ]) print print")});
  add_token("return", "return", "leaving a word with return",
            {program("early 66 emit", "(word early (--) [ 65 emit return ])"),
             program("inner 67 emit", "(word inner (--) [ t (when [ return ]) 66 emit ])")});
  control.quote = add("quote", "writing a quote",
                      {program("[ (--) 65 emit ] do"), program("[ (--) 65 emit ] drop 7 print")});
  add_token("(r", "r", "working on the return stack",
            {program("65 move (r move) emit"), program("300s move (r 1+) (r move) print")});
  control.r_block = add("r/block", "running a block on the return stack",
                        {program("5 move (r [ 2 + ]) (r move) print"),
                         program("(r [ t (when [ 65 ] [ 66 ]) ]) (r move) emit")});
  add_token("(wild", "wild", "taking a stack effect on trust",
            {program("1 2 (wild (U8 U8 -- U16) [ ]) print"),
             program("300s (wild (U16 -- U8 U8) [ ]) print print")});
}

void Rules::add_declarations() {
  const auto add = [&](const char* name, const char* phrase, std::vector<Probe> probes) {
    return table.add(name, phrase, kLanguage, std::move(probes));
  };
  declared.word = add("define", "defining a word",
                      {program("greet greet", "(word greet (--) [ 65 emit ])"),
                       program("1 300s both", "(word both (U8 U16 --) [ print print ])")});
  declared.no_arity =
      add("define/no-arity", "defining a word with no arity",
          {program("7 shown", "(word shown [ print ])"), program("letter emit", "(word letter [ 65 ])")});
  declared.overload =
      add("define/overload", "overloading a word",
          {program("1 which 1s which", "(word which (U8 --) [ emit ]) (word which (U16 --) [ print ])"),
           program("first", "(word first (--) [ 65 emit ]) (word first (--) [ 66 emit ])")});
  declared.return_arity = add("define/return-stack", "giving a word an arity on the return stack",
                              {program("65 hide (r move) emit", "(word hide (U8 -- | -- U8) [ move ])")});
  declared.local =
      add("local", "declaring inside a word",
          {program("(word near (--) [ 65 emit ]) near"), program("(let mine U8 7) $mine print")});
  add_token("#inline", "define/inline", "inlining a word",
            {program("3 grown print", "#inline (word grown (U8 -- U8) [ 1+ ])"),
             program("brief 66 emit", "#inline (word brief (--) [ 65 emit return ])")});
  add_token("#no-inline", "define/no-inline", "keeping a word from being inlined",
            {program("apart", "#no-inline (word apart (--) [ 65 emit ])")});
  add_token("#noreturn", "define/noreturn", "marking a word as never returning",
            {program("last", "#noreturn (word last (--) [ 65 emit halt ])")});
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
      "recursion/calls", "making over {} recursive calls", kLanguage, {16, 64},
      [](std::uint64_t count) { return Probe(whole_program(fmt::format("{} down", count), kDown)); });
}

void Rules::add_data() {
  const auto add = [&](const char* name, const char* phrase, std::vector<Probe> probes) {
    return table.add(name, phrase, kLanguage, std::move(probes));
  };
  add_token("(as", "cast", "casting a value", {program("65 (as I8) emit"), program("300s (as I16) print")});
  data.widen = add("cast/widen", "casting a byte to a short",
                   {program("200 (as U16) print"), program("-1i (as U16) print")});
  data.narrow = add("cast/narrow", "casting a short to a byte",
                    {program("321s (as U8) emit"), program("513s (as U8) print")});
  data.several_casts =
      add("cast/several", "casting several values at once", {program("1 300s (as I8 I16) print print")});
  add_token("(split", "split", "splitting a short",
            {program("258s (split U8 U8) print print"), program("16706s (split U8 I8) emit emit")});
  add_token(
      "(let", "variable", "declaring a variable",
      {program("$blank print", "(let blank U8)"), program("300s @kept <- $kept print", "(let kept U16)")});
  data.value = add("variable/value", "reading a variable with $",
                   {program("$few print", "(let few U8 7)"), program("$many print", "(let many U16 300s)")});
  data.address = add(
      "variable/address", "taking a variable's address",
      {program("@here -> print", "(let here U8 7)"), program("9 @there <- $there print", "(let there U8)")});
  data.initial =
      add("variable/initial", "giving a variable a first value",
          {program("$start emit", "(let start U8 65)"), program("@wide -> print", "(let wide U16 513s)")});
  data.initial_list = add("variable/initial/list", "giving a variable a list or string as its first value",
                          {program("@items :1 -> print", "(let items [U16] [300s 400s])"),
                           program("@name print-string", R"((let name [U8 4] "ab"))")});
  data.array = add("variable/array", "declaring an array",
                   {program("7 @bytes :2 <- @bytes :2 -> print", "(let bytes [U8 4])"),
                    program("@sole -> print", "(let sole [U16] [300s])")});
  constexpr const char* kRow = "(let shorts [U16] [300s 400s 500s])";
  data.fixed_index = add("fixed-index", "indexing with :N",
                         {program("@shorts :2 -> print", kRow), program(R"("abc" :1 -> emit)")});
  data.index = add(
      "index", "indexing with :", {program("@shorts 2 : -> print", kRow), program(R"("abc" 1 : -> emit)")});
  data.wide_index = add("index/short", "indexing with a short",
                        {program("@shorts 1s : -> print", kRow), program(R"("abc" 2s : -> emit)")});
  data.pointer_on_top = add("index/pointer-on-top", "indexing with the pointer on top",
                            {program("1 @shorts : -> print", kRow), program(R"(2 "abc" : -> emit)")});
  data.far = add("index/far", "indexing over 127 bytes on",
                 {program("7 @long :200 <- @long 200 : -> print", "(let long [U8 256])"),
                  program("7s @longer :150 <- @longer 150 : -> print", "(let longer [U16 200])")});
  constexpr const char* kDuo = "(struct Duo [a U8] [b U8])";
  add_token("(struct", "struct", "declaring a struct",
            {program("(sizeof Wide) print", "(struct Wide [a U8] [b U16])"),
             program("1 2 (make Duo) :a print", kDuo)});
  data.field = add("field", "naming a field",
                   {program("@held :b -> print", "(struct Trio [a U8] [b U16]) (let held Trio [1 300s])"),
                    program("65 66 (make Duo) :b emit", kDuo)});
  data.stack_field =
      add("field/on-stack", "taking a field of a struct on the stack",
          {program("3 4 (make Duo) :a print", kDuo), program("3 4 (make Duo) :b print", kDuo)});
  add_token("(make", "make", "making a struct on the stack",
            {program("1 2 (make Duo) print", kDuo), program("65 (make Solo) emit", "(struct Solo [a U8])")});
  data.struct_template =
      add("struct/template", "declaring a struct template",
          {program("300s (make (Of Cell U16)) :held print", "(struct Cell (Any) [held $0])"),
           program("(sizeof (Of Twin U16)) print", "(struct Twin (Any) [a $0] [b $0])")});
  add_token("(enum", "enum", "declaring an enum",
            {program("(sizeof Side) print", "(enum Side U8 left right)"),
             program(".Tone/high print", "(enum Tone U8 low high)")});
  text.member = add("enum/member", "naming a member of an enum",
                    {program(".Step/c print .Step/a print", "(enum Step U8 a b c)")});
  data.enum_value = add("enum/value", "giving a member of an enum its value",
                        {program(".Code/b print .Code/c print", "(enum Code U8 a [b 9] c)")});
  add_token("(sizeof", "sizeof", "taking a type's size",
            {program("(sizeof U16) print"), program("(sizeof [U16 200]) print")});
  add_token("(typealias", "typealias", "naming a type",
            {program("300s (as Count) print", "(typealias Count U16)")});
}

void Rules::add_types() {
  const auto generic = [&](const char* token, const std::string& pattern, const char* argument,
                           const char* declarations = "") {
    const std::string name = token + (token[0] == '(' ? 1 : 0);
    add_token(token, "generic/" + name, "taking an argument of the type " + name,
              {program(fmt::format("{} take{}", argument, name),
                       fmt::format("{}(word take{} ({} --) [ drop (sizeof $0) print ])", declarations, name,
                                   pattern))});
  };
  generic("Any", "Any", "1 takeAny 2s");
  generic("Any8", "Any8", "1");
  generic("Any16", "Any16", "1s");
  generic("AnyPtr", "AnyPtr", "\"a\"");
  generic("AnyPtr16", "AnyPtr16", "@target", "(let target U16) ");
  generic("AnyDev", "AnyDev", ".Console/write");
  generic("(AnySz", "(AnySz U16)", "1is");
  generic("(AnySet", "(AnySet U8 U16)", "1s");
  generic("(AnyOf", "(AnyOf Crate)", "1s (make (Of Crate U16))", "(struct Crate (Any) [held $0]) ");
  tokens["(of"] =
      add_token("Type", "generic/Type", "passing a type to a word",
                {program("(of size U8) (of size U16)", "(word size (Type --) [ (sizeof $0) print ])")});
  const auto computed = [&](const char* token, const char* type, const char* declarations = "") {
    add_token(token, std::string("type/") + (token + 1), fmt::format("computing a type with {}", token + 1),
              {program(fmt::format("(sizeof {}) print", type), declarations)});
  };
  computed("(USz", "(USz I16)");
  computed("(ISz", "(ISz U8)");
  computed("(Child", "(Child @U8)");
  computed("(Of", "(Of Case U16)", "(struct Case (Any) [held $0])");
  computed("(FieldType", "(FieldType Entry b)", "(struct Entry [a U8] [b U16])");
  computed("(Omit", "(Omit Line a)", "(struct Line [a U8] [b U16])");
  add_token("(Fn", "type/Fn", "keeping a quote in a variable",
            {program("[ (--) 65 emit ] @later <- $later do", "(let later @(Fn (--)))")});
}

void Rules::add_machine() {
  const std::string echo = whole_program("[ (--) .Console/read dei print ] .Console/vector deo");
  const std::string types = whole_program("[ (--) .Console/type dei print ] .Console/vector deo");
  tokens["(device"] = table.add("device", "declaring a device", kLanguage,
                                {program("65 .Out/put deo", "(device Out 0x16 [skip U16] [put U8])")});
  tokens[".Console/vector"] = table.add("console/vector", "setting the Console's vector", kMachine,
                                        {Probe(echo).with_input(""), Probe(types).with_input("")});
  input = table.add("console/vector/input", "reading a byte of input", kMachine,
                    {Probe(echo).with_input("AB"), Probe(types).with_input("x")});
  input_zero = table.add("console/vector/input/zero", "reading a zero byte", kMachine,
                         {Probe(types).with_input(std::string("a\0b", 3))});
  input_high = table.add("console/vector/input/high", "reading a byte above 127", kMachine,
                         {Probe(echo).with_input("\x80\xFF")});
  tokens[".System/state"] =
      table.add("system/state", "writing the System's state", kMachine,
                {program("128 .System/state deo 65 emit"),
                 whole_program("[ (--) 66 emit ] .Console/vector deo 128 .System/state deo 65 emit")});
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
                  kLanguage, {program(first), program(second)});
  };
  mode('s', "short", R"(511s (asm "s" .Op/Oinc) print)", R"(1s 2s (asm "s" .Op/Onip) print)");
  mode('k', "keep", R"(1 (asm "k" .Op/Oinc) print print)", R"(5 2 (asm "k" .Op/Osub) print print print)");
  mode('r', "return", R"(1 move (asm "r" .Op/Oinc) (r move) print)", R"(7 move (asm "r" .Op/Osth) print)");
  mode('g', "generic", R"(511s (asm "g" .Op/Oinc) print)", R"(5 2 (asm "g" .Op/Osub) print)");
  // In each pattern, {0} is the opcode, {1} the suffix of an operand's size, and {2} and {3} are operands.
  const auto opcodes = [&](std::initializer_list<const char*> names, const char* pattern) {
    for (const std::string name : names) {
      const auto probe = [&](const char* size, int a, int b) {
        return program(
            fmt::format(fmt::runtime(pattern), fmt::format(R"((asm "{}" .Op/O{}))", size, name), size, a, b));
      };
      const std::string token = ".Op/O" + name;
      add_token(token.c_str(), "asm/" + name, "writing the opcode " + name,
                {probe("", 29, 6), probe("", 5, 5)});
      short_opcodes[token] = table.add("asm/" + name + "/short", "writing the opcode " + name + " for shorts",
                                       kLanguage, {probe("s", 1000, 300), probe("s", 513, 769)});
    }
  };
  opcodes({"add", "sub", "mul", "div", "and", "ora", "eor", "equ", "neq", "gth", "lth", "nip", "pop"},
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
  opcodes({"sta"}, R"({2}{1} 65520s {0} 65520s (asm "{1}" .Op/Olda) print)");
  opcodes({"lda"}, R"({2}{1} 65524s (asm "{1}" .Op/Osta) 65524s {0} print)");
  opcodes({"deo"}, "{2}{1} 24 {0}");
  opcodes({"dei"}, R"({2}{1} 240 (asm "{1}" .Op/Odeo) 240 {0} print)");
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
