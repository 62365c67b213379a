// The rules of what stands for what, of how a name is found, and of the types that library words take.
#include <algorithm>

#include "fuzz/typed_bur/rules.h"

namespace burdiff::typed_bur {
namespace {

using Names = std::span<const std::string>;

bool is_byte(const std::string& type) { return (type.ends_with('8') && type[0] != '@') || type == "Bool"; }
bool is_short(const std::string& type) { return type.ends_with("16") || type[0] == '@'; }
bool has_other_than_bool(Names types) {
  return std::ranges::any_of(types, [](const std::string& type) { return type != "Bool"; });
}
bool is_unsigned(Names types) { return types[0] != "I8" && types[0] != "I16"; }
bool are_mixed(Names types) { return std::ranges::adjacent_find(types, std::not_equal_to()) != types.end(); }
bool ends_in_count(Names types) { return types.back() == "U16"; }

}  // namespace

void Rules::add_conversions() {
  using enum Remark::Kind;
  add_remark(other_pointer, "convert/pointer", "passing a pointer to another type",
             {program("@spelt print-string", "(let spelt [U16] [16706s 0s])"),
              program(R"("AB" peek)", "(word peek (@U16 --) [ -> print ])")});
  add_remark(byte_character, "convert/character", "passing a Char8 for a U8, or a U8 for a Char8",
             {program("'a numeric", "(word numeric (U8 --) [ print ])"),
              program("65 textual", "(word textual (Char8 --) [ emit ])")});
  add_remark(short_character, "convert/short-character", "passing a Char16 for a U16, or a U16 for a Char16",
             {program("300s (as Char16) counted", "(word counted (U16 --) [ print ])"),
              program("300s lettered", "(word lettered (Char16 --) [ print ])")});
  add_remark(loose_agreement, "loose-agreement",
             "leaving other types than a word's arity or the other branches",
             {program("lead emit", "(word lead (-- U8) [ 'a ])"), program("t (when [ 65 ] [ 'b ]) emit"),
              program("nil (when [ 1 halt ]) 65 emit")});
  add_remark(leftover, "leftover", "leaving values at the end of main",
             {"(use* varvara) (word main [ 7 65 emit ])"});
  add_remark(after_halt, "word/halt/not-last", "writing code after halt", {program("65 emit halt 66 emit")});
  add_remark(tall_stack, "tall-stack", "holding more than ten values in one word",
             {program("1 2 3 4 5 6 7 8 9 10 11 + + + + + + + + + + print")});
}

void Rules::add_names() {
  constexpr const char* kSuit =
      "(enum Suit U8 [club 5]) #(method Suit) (word worth (Suit --) [ (as U8) 1+ print ])";
  declared.method =
      table.add("define/method", "defining a method", kLanguageSection,
                {program(".Suit/club ;worth", kSuit),
                 program("7 print", "(struct Mute [a U8]) #(method Mute) (word print (Mute --) [ drop ])")});
  declared.method_call = table.add(
      "method", "calling a method", kLanguageSection,
      {program(".Suit/club ;worth", kSuit),
       program("@dial ;read",
               "(struct Dial [a U16]) (let dial Dial [300s]) #(method Dial) (word read (@Dial --) [ :a -> "
               "print ])"),
       program("7 (make (Of Jar U8)) ;open",
               "(struct Jar (Any) [a $0]) #(method Jar) (word open ((AnyOf Jar) --) [ :a print ])")});
  add_remark(Remark::Kind::plain_method, "method/plain-word", "reaching a plain word as a method",
             {program(".Coin/head ;print", "(enum Coin U8 [head 5])")});
  add_remark(Remark::Kind::import_wins, "import-comes-first", "defining a word that an import hides",
             {"(use* varvara) (word spc (--) [ 66 emit ]) (word main [ spc 65 emit ])"});
}

void Rules::add_overloads() {
  const auto overload = [&](const std::string& word, const char* name, const char* phrase,
                            bool (*holds)(Names), Probe probe) {
    words.at(word).overloads.push_back(
        {table.add("word/" + word + "/" + name, "calling " + word + " " + phrase, kLibrarySection,
                   {std::move(probe)}),
         holds});
  };
  overload("not", "number", "on other than a Bool", has_other_than_bool, program("14 not print"));
  overload("and", "number", "on other than Bools", has_other_than_bool, program("14 3 and print"));
  overload("or", "number", "on other than Bools", has_other_than_bool, program("14 3 or print"));
  overload("neg?", "unsigned", "on an unsigned value", is_unsigned, program("200 neg? print"));
  overload("abs", "unsigned", "on an unsigned value", is_unsigned, program("200 abs print"));
  overload("sext", "unsigned", "on an unsigned value", is_unsigned, program("100 sext print"));
  overload("min", "mixed", "on two types", are_mixed, program("7 5i min print"));
  overload("/mod", "mixed", "on two types", are_mixed, program("7 5i /mod print print"));
  overload("rot>", "mixed", "on several types", are_mixed, program("7 5i t rot> print print print"));
  overload(
      "bshr", "other-types", "on other than a U8 or U16, or with other than a U8",
      [](Names types) { return (types[0] != "U8" && types[0] != "U16") || types[1] != "U8"; },
      program("100i 2 bshr print"));
  overload(
      "-<", "byte", "on other than a number or pointer of two bytes",
      [](Names types) { return !is_short(types[1]); }, program("@small 9 -< $small print", "(let small U8)"));
  overload(
      "dip", "byte", "over other than a number or pointer of two bytes",
      [](Names types) { return !is_short(types.rbegin()[1]); }, program("7 [ (--) 65 emit ] dip print"));
  overload(
      "sip", "short", "over other than a number or Bool of one byte",
      [](Names types) { return !is_byte(types.rbegin()[1]); }, program("300s [ (U16 --) print ] sip print"));
  overload("memcpy", "count-on-top", "with the count on top", ends_in_count,
           program(R"("abc" @cloned 2s memcpy @cloned print-string)", "(use* std) (let cloned [U8 4])"));
  overload("memset8", "count-on-top", "with the count on top", ends_in_count,
           program("@painted 65 3s memset8 @painted print-string", "(use* std) (let painted [U8 4])"));
  overload(
      "panic", "no-message", "with no message", [](Names types) { return types.empty(); },
      program("65 emit panic", "(use* std)"));
  overload(
      "init", "in-array", "with an array for the items", [](Names types) { return types.size() == 3; },
      program("@room 4s @queue vec/init @queue :capacity -> print",
              "(use vec) (let room [U16 4]) (let queue (Of vec/Vector U16))"));
}

}  // namespace burdiff::typed_bur
