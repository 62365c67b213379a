// The rules of the standard library: each word, each size and sign of its operands, and the edges of their
// values.
#include <fmt/core.h>

#include <sstream>

#include "fuzz/typed_bur/rules.h"

namespace burdiff::typed_bur {
namespace {

struct Variant {
  char letter;
  const char* name;
  const char* plural;
  const char* suffix;
  /// Two sets of operands, on which sums and products do not wrap.
  std::array<std::array<int, 3>, 2> operands;
};

constexpr std::array<Variant, 4> kVariants{
    {{'b', "byte", "bytes", "", {{{14, 3, 9}, {7, 5, 2}}}},
     {'s', "short", "shorts", "s", {{{1030, 5, 600}, {519, 3, 770}}}},
     {'B', "signed-byte", "signed bytes", "i", {{{14, 3, 9}, {7, 5, 2}}}},
     {'S', "signed-short", "signed shorts", "is", {{{1030, 5, 600}, {519, 3, 770}}}}}};

bool is_signed(Operands o) { return o.a_is_signed && o.b_is_signed; }
bool has_high_bit(Operands o) { return ((o.a | o.b) & o.sign) != 0; }
bool has_negative(Operands o) { return is_signed(o) && has_high_bit(o); }
bool has_large(Operands o) { return !is_signed(o) && has_high_bit(o); }

}  // namespace

void Rules::add_word(const std::string& name, std::vector<Probe> probes) {
  words[name].rule = table.add("word/" + name, "calling " + name, kLibrarySection, std::move(probes));
}

void Rules::add_printing() {
  const auto variant = [&](const std::string& word, const Variant& of, const char* first,
                           const char* second) {
    words[word].variants[of.letter] = {
        table.add(fmt::format("word/{}/{}", word, of.name), fmt::format("calling {} on {}", word, of.plural),
                  kLibrarySection, {program(first + (" " + word)), program(second + (" " + word))})};
  };
  add_word("emit", {program("72 emit 105 emit"), program("48 emit")});
  add_word("print", {program("5 print"), program("42 print")});
  variant("print", kVariants[1], "4660s", "171s");
  add_word("print-dec", {program("5 print-dec"), program("120 print-dec")});
  variant("print-dec", kVariants[1], "1005s", "30000s");
  variant("print-dec", kVariants[2], "5i", "120i");
  variant("print-dec", kVariants[3], "1005is", "7is");
  add_word("print-base", {program("37 2 print-base"), program("1295s 36 print-base")});
  add_word("spc", {program("spc 65 emit"), program("1 print spc 2 print")});
  add_word("nl", {program("nl 65 emit"), program("1 print nl 2 print")});
  add_word("print-bool", {program("t print-bool"), program("nil print-bool")});
  add_word("print-string", {program(R"("hello" print-string)"), program(R"("" print-string 65 emit)")});
}

void Rules::add_operators() {
  // In each pattern, {0} is the word, and {1} to {3} are operands. A family is a rule that cuts across words.
  const auto operators = [&](const char* names, const char* pattern, std::size_t variants,
                             const char* family = nullptr) {
    const auto call = [&](const std::string& word, const Variant& of, std::size_t set) {
      const auto operand = [&](std::size_t i) { return std::to_string(of.operands[set][i]) + of.suffix; };
      return fmt::format(fmt::runtime(pattern), word, operand(0), operand(1), operand(2));
    };
    std::vector<std::string> list;
    std::istringstream stream(names);
    for (std::string word; stream >> word;) list.push_back(word);
    for (const std::string& word : list) {
      std::string by_emit = call(word, kVariants[0], 0);
      for (std::size_t at = 0; (at = by_emit.find("print")) != std::string::npos;)
        by_emit.replace(at, 5, "emit");
      add_word(word,
               {program(call(word, kVariants[0], 0)), program(call(word, kVariants[0], 1)), spare(by_emit)});
      for (const Variant& of : std::span(kVariants).subspan(1, variants - 1)) {
        words[word].variants[of.letter] = {table.add(
            fmt::format("word/{}/{}", word, of.name), fmt::format("calling {} on {}", word, of.plural),
            kLibrarySection, {program(call(word, of, 0)), program(call(word, of, 1))})};
      }
    }
    for (const Variant& of : std::span(kVariants).subspan(1, family != nullptr ? variants - 1 : 0)) {
      const RuleId rule =
          table.add(fmt::format("{}/{}", family, of.name), fmt::format("doing {} on {}", family, of.plural),
                    kLibrarySection, {program(call(list.front(), of, 1)), program(call(list.back(), of, 0))});
      for (const std::string& word : list) words[word].variants[of.letter].push_back(rule);
    }
  };
  operators("dup", "{1} {0} print print", 2);
  operators("drop nip", "{1} {2} {0} print", 2);
  operators("swap", "{1} {2} {0} print print", 2);
  operators("+ - *", "{1} {2} {0} print", 2, "arithmetic");
  operators("1+ 1- bnot", "{1} {0} print", 2);
  operators("= <>", "{1} {2} {0} print {1} {1} {0} print", 2);
  operators("< > <= >=", "{1} {2} {0} print {2} {1} {0} print", 4, "comparison");
  operators("/ mod", "{1} {2} {0} print", 4, "division");
  operators("/mod", "{1} {2} {0} print print", 4);
  for (const char letter : {'s', 'B', 'S'})
    words["/mod"].variants[letter].push_back(words["/"].variants[letter].back());
  operators("min", "{1} {2} {0} print {2} {3} {0} print", 4);
  operators("max", "{1} {2} {0} print {2} {3} {0} print", 4);
  operators("band bor beor", "{1} {3} {0} print", 2, "logic");
  operators("0= 0<>", "{1} {0} print", 2);
  operators("0> 0<", "{1} {0} print", 4);
  // A word whose usual operands are no U8s.
  const auto special = [&](const std::string& word, std::initializer_list<const char*> usual,
                           std::initializer_list<std::pair<std::size_t, const char*>> others = {}) {
    std::vector<Probe> probes;
    for (const char* operands : usual) probes.push_back(program(fmt::format("{} {} print", operands, word)));
    add_word(word, std::move(probes));
    for (const auto& [number, operands] : others) {
      const Variant& of = kVariants.at(number);
      words[word].variants[of.letter] = {table.add(
          fmt::format("word/{}/{}", word, of.name), fmt::format("calling {} on {}", word, of.plural),
          kLibrarySection, {program(fmt::format("{} {} print", operands, word))})};
    }
  };
  special("not", {"t", "nil"}, {{1, "1030s"}});
  special("and", {"t t", "t nil"}, {{1, "1030s 5s"}});
  special("or", {"nil t", "t t"}, {{1, "1030s 5s"}});
  for (const char* word : {"nil?", "T?"}) special(word, {"t", "nil"});
  special("neg?", {"14i", "7i"}, {{1, "1030is"}});
  special("abs", {"14i", "7i"}, {{1, "1030s"}, {2, "5i"}, {3, "1030is"}});
  special("sext", {"14i", "100i"});
  special("sign", {"14i", "1030is"});
  special("signb", {"100i", "30000is"});
  add_word("abssign", {program("14i abssign print print"), program("1030is abssign print print")});
  operators("bsft", "{1} 1 {0} print {1} 16 {0} print", 2);
  operators("bshr", "{1} 2 {0} print", 2);
  operators("over tuck tuck>", "{1} {2} {0} print print print", 2);
  operators("rot rot>", "{1} {2} {3} {0} print print print", 2);
  operators("2dup", "{1} {2} {0} print print print print", 2);
  operators("2drop", "{1} {2} {3} {0} print", 2);
  operators("3drop", "{1} {2} {3} {3} {0} print", 2);
  operators("move", "{1} {2} {0} print (r move) print", 2);
  operators("copy", "{1} {0} print (r move) print", 2);
  add_word("swap-sb", {program("300s 7 swap-sb print print"), program("513s 65 swap-sb print emit")});
  add_word("swap-bs", {program("7 300s swap-bs print print"), program("65 513s swap-bs emit print")});
  add_word("over-sb", {program("300s 7 over-sb print print print")});
  add_word("over-bs", {program("7 300s over-bs print print print")});
  add_word("rot-sbb", {program("300s 7 9 rot-sbb print print print")});
  add_word("rot-sbs", {program("300s 7 513s rot-sbs print print print")});
  add_word("rot-bss", {program("7 300s 513s rot-bss print print print")});
  add_word("rot-bss>", {program("7 300s 513s rot-bss> print print print")});
}

void Rules::add_memory_words() {
  using enum WordRules::Sized;
  // In each pattern, {0} is a variable and {1} a value for it.
  const auto access = [&](const std::string& word, WordRules::Sized sized, const char* pattern) {
    const auto probe = [&](const char* type, const char* first, const char* value) {
      const std::string variable = fmt::format("place{}", snippets.size());
      return program(fmt::format(fmt::runtime(pattern), variable, value),
                     fmt::format("(let {} {} [{}])", variable, type, first));
    };
    add_word(word,
             {probe("U8", "7", "9"), word == "-<" ? probe("U16", "9s", "258s") : probe("U8", "200", "65")});
    words[word].sized = sized;
    words[word].variants['s'] = {table.add("word/" + word + "/short", "calling " + word + " on shorts",
                                           kLibrarySection,
                                           {probe("U16", "300s", "513s"), probe("U16", "7s", "4660s")})};
  };
  access("->", by_result, "@{0} -> print");
  access("<-", by_first, "{1} @{0} <- ${0} print");
  access("lda", by_result, "@{0} lda print");
  access("sta", by_first, "{1} @{0} sta ${0} print");
  access("-<", by_last, "@{0} {1} -< ${0} print");
  access("ldak", by_result, "@{0} ldak print -> print");
  access("stak", by_first, "{1} @{0} stak -> print print");
}

void Rules::add_library() {
  add_word("do", {program("[ (--) 65 emit ] do"), program("3 [ (U8 -- U8) 1+ ] do print")});
  add_word("dip",
           {program("1 7s [ (U8 -- U8) 1+ ] dip print print"), program("300s [ (--) 65 emit ] dip print")});
  add_word("sip", {program("7 [ (U8 -- U8) 1+ ] sip print print"), program("65 [ (U8 --) emit ] sip print")});
  add_word("halt", {program("65 emit halt"), program("t (when [ 66 emit halt ]) 67 emit")});
  add_word("deo", {program("65 .Console/write deo"), program("300s .System/r deo .System/r dei print")});
  add_word("dei",
           {program("65 emit .Console/write dei print"), program("513s .System/g deo .System/g dei print")});
  add_word("dbg", {program("dbg 65 emit")});
}

void Rules::add_value_edges() {
  const auto edge = [&](const char* name, const char* phrase, const char* names, bool (*holds)(Operands),
                        std::initializer_list<const char*> bodies) {
    std::vector<Probe> probes;
    for (const char* body : bodies) probes.push_back(program(body));
    const RuleId rule = table.add(name, phrase, kLibrarySection, std::move(probes));
    std::istringstream stream(names);
    for (std::string word; stream >> word;) words.at(word).edges.push_back({rule, holds});
    return rule;
  };
  const auto also = [&](RuleId rule, const char* word, bool (*holds)(Operands)) {
    words.at(word).edges.push_back({rule, holds});
  };
  constexpr const char* kOrder = "< > <= >= min max";
  constexpr const char* kComparing = "< > <= >= min max 0> 0<";
  constexpr const char* kDivision = "/ mod /mod";
  const RuleId wraps = edge("arithmetic/wraps", "wrapping round in arithmetic", "+",
                            [](Operands o) { return o.a + o.b >= 2 * o.sign; },
                            {"200 100 + print", "3 5 - print", "300s 300s * print"});
  also(wraps, "-", [](Operands o) { return o.a < o.b; });
  also(wraps, "*", [](Operands o) { return o.a * o.b >= 2 * o.sign; });
  also(wraps, "1+", [](Operands o) { return o.a + 1 == 2 * o.sign; });
  also(wraps, "1-", [](Operands o) { return o.a == 0; });
  const RuleId carry = edge("arithmetic/short/carry", "carrying between a short's bytes", "+",
                            [](Operands o) { return o.sign > 128 && o.a % 256 + o.b % 256 > 255; },
                            {"200s 100s + print", "512s 1s - print", "255s 1+ print"});
  also(carry, "-", [](Operands o) { return o.sign > 128 && o.a % 256 < o.b % 256; });
  also(carry, "1+", [](Operands o) { return o.sign > 128 && o.a % 256 == 255; });
  also(carry, "1-", [](Operands o) { return o.sign > 128 && o.a % 256 == 0; });
  const auto equal = [](Operands o) { return o.a == o.b; };
  edge("word/</equal", "calling < on equal values", "<", equal, {"5 5 < print", "300s 300s < print"});
  edge("word/>/equal", "calling > on equal values", ">", equal, {"5 5 > print", "300s 300s > print"});
  edge("word/<=/equal", "calling <= on equal values", "<=", equal, {"5 5 <= print", "300s 300s <= print"});
  edge("word/>=/equal", "calling >= on equal values", ">=", equal, {"5 5 >= print", "300s 300s >= print"});
  edge("comparison/negative", "comparing a negative number", kComparing, has_negative,
       {"-1i 1i < print", "-300is 5is > print", "-2i 3i min print"});
  const RuleId far_apart =
      edge("comparison/far-apart", "comparing signed numbers of one sign whose top four bits differ", kOrder,
           [](Operands o) { return is_signed(o) && (o.a ^ o.b) < o.sign && (o.a ^ o.b) >= o.sign / 8; },
           {"100i 5i < print", "5is 30000is > print", "5i 100i < print"});
  for (const char* word : {"0>", "0<"})
    also(far_apart, word, [](Operands o) { return o.a_is_signed && o.a < o.sign && o.a >= o.sign / 8; });
  edge("comparison/high-bit", "comparing an unsigned number whose top bit is set", kComparing, has_large,
       {"200 1 < print", "40000s 5s > print", "200 0> print"});
  const auto mixed = [](Operands o) { return o.a_is_signed != o.b_is_signed && has_high_bit(o); };
  edge("comparison/negative/mixed", "comparing a signed and an unsigned number", kOrder, mixed,
       {"200 1i < print", "-1i 1 > print"});
  by_zero = edge("division/by-zero", "dividing by zero", kDivision, [](Operands o) { return o.b == 0; },
                 {"7 0 / print", "300s 0s / print", "7 0 mod print"});
  edge("division/negative", "dividing with a negative number", kDivision, has_negative,
       {"-7i 2i / print", "300is -7is / print", "-7i 3i mod print"});
  edge("division/high-bit", "dividing with an unsigned number whose top bit is set", kDivision, has_large,
       {"200 3 / print", "40000s 7s mod print"});
  edge("division/negative/mixed", "dividing a signed and an unsigned number", kDivision, mixed,
       {"200 2i / print", "-8i 2 / print"});
  edge("test/zero", "testing a zero", "0= 0<> 0> not and or", [](Operands o) { return o.a == 0 || o.b == 0; },
       {"0 0= print", "0s 0<> print", "nil not print", "t nil and print", "nil t or print", "0 0> print"});
  edge("test/low-byte-zero", "testing a short whose low byte is zero", "0= 0<> 0> not and or",
       [](Operands o) { return o.a != 0 && o.a % 256 == 0; }, {"256s 0= print", "512s 0<> print"});
  both_ways = edge("shift/both-ways", "shifting right and then left", "bsft",
                   [](Operands o) { return o.b % 16 != 0 && o.b / 16 != 0; },
                   {"7 17 bsft print", "1023s 52 bsft print"});
  edge("word/bshr/far", "shifting right by a whole byte, or all but one bit of a short", "bshr",
       [](Operands o) { return o.b % 16 >= (o.sign > 128 ? 15U : 8U); },
       {"100 8 bshr print", "300s 15 bshr print"});
  edge("word/bshr/left", "shifting left with bshr", "bshr", [](Operands o) { return o.b >= 16; },
       {"3 32 bshr print", "300s 17 bshr print"});
  edge("word/bshr/negative", "shifting a negative number", "bshr",
       [](Operands o) { return o.a_is_signed && o.a >= o.sign; },
       {"-8i 1 bshr print", "-300is 4 bshr print"});
  edge("word/sext/negative", "extending a negative number", "sext", has_high_bit,
       {"-3i sext print", "-100i sext print"});
  edge("word/abs/negative", "taking a negative number's size", "abs", has_negative,
       {"-3i abs print", "-300is abs print", "-128i abs print"});
  edge("word/neg?/negative", "calling neg? on a value whose top bit is set", "neg?", has_high_bit,
       {"-3i neg? print", "-300is neg? print"});
  edge("word/sign/negative", "taking the sign of a negative number", "sign", has_high_bit,
       {"-3i sign print", "-300is sign print"});
  edge("word/abssign/negative", "splitting a negative number into size and sign", "abssign", has_high_bit,
       {"-3i abssign print print"});
  edge("word/print-base/negative", "printing a negative number in any base", "print-base",
       [](Operands o) { return o.a_is_signed && o.a >= o.sign; },
       {"-8i 8 print-base", "-300is 7 print-base"});
  edge("word/print-base/no-base", "printing in a base below 2 or above 36", "print-base",
       [](Operands o) { return o.b < 2 || o.b > 36; }, {"5 1 print-base", "40 50 print-base"});
  edge("word/or/other-than-one", "calling or on a Bool that is neither 0 nor 1", "or",
       [](Operands o) { return o.a > 1 || o.b > 1; }, {"2 (as Bool) nil or print"});
  edge("word/print/zero", "printing 0 in hex", "print", [](Operands o) { return o.a == 0; },
       {"0 print", "0s print"});
  edge("word/print/negative", "printing a negative number in hex", "print", has_negative,
       {"-2i print", "-2is print"});
  edge("word/print-dec/zero", "printing 0 in decimal", "print-dec", [](Operands o) { return o.a == 0; },
       {"0 print-dec", "0s print-dec"});
  edge("word/print-dec/negative", "printing a negative number in decimal", "print-dec", has_negative,
       {"-5i print-dec", "-32768is print-dec"});
  edge("word/print-dec/high-bit", "printing an unsigned number whose top bit is set", "print-dec", has_large,
       {"200 print-dec", "65535s print-dec"});
  edge("word/emit/high", "printing a byte above 127", "emit", has_high_bit, {"200 emit", "255 emit"});
  edge("word/emit/control", "printing a control character", "emit", [](Operands o) { return o.a < 32; },
       {"0 emit 65 emit", "13 emit 66 emit"});
}

}  // namespace burdiff::typed_bur
