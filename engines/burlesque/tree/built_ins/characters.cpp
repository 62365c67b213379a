// Built-ins that classify and change single characters.
#include <unicase.h>
#include <unictype.h>
#include <array>
#include "engines/burlesque/tree/built_ins/rows.h"
#include "engines/burlesque/tree/display.h"

namespace burdiff::burlesque::tree {
namespace {

template <std::uint32_t categories>
Value is_in(Call c) {
  return truth(uc_is_general_category_withtable(c.a.as<char32_t>(), categories));
}

constexpr std::uint32_t kUpper = UC_CATEGORY_MASK_Lu | UC_CATEGORY_MASK_Lt;
constexpr std::uint32_t kPrintable = UC_CATEGORY_MASK_L | UC_CATEGORY_MASK_M | UC_CATEGORY_MASK_N |
                                     UC_CATEGORY_MASK_P | UC_CATEGORY_MASK_S | UC_CATEGORY_MASK_Zs;

bool is_upper(Call c) { return uc_is_general_category_withtable(c.a.as<char32_t>(), kUpper); }

Value character_numbered(const Int& number) {
  if (number < 0 || number > 0x10FFFF) refuse("there is no such character");
  return {static_cast<char32_t>(number.get_ui())};
}

Int number_of(Call c) { return std::uint32_t{c.a.as<char32_t>()}; }

Value recased(Call c, ucs4_t (*change)(ucs4_t)) {
  if (c.a.is<char32_t>()) return {static_cast<char32_t>(change(c.a.as<char32_t>()))};
  for (char32_t& character : c.a.as<String>()) character = change(character);
  return std::move(c.a);
}

Value category_name(Call c) {
  // In the order of libunistring's bits.
  constexpr std::array kNames{"UppercaseLetter",
                              "LowercaseLetter",
                              "TitlecaseLetter",
                              "ModifierLetter",
                              "OtherLetter",
                              "NonSpacingMark",
                              "SpacingCombiningMark",
                              "EnclosingMark",
                              "DecimalNumber",
                              "LetterNumber",
                              "OtherNumber",
                              "ConnectorPunctuation",
                              "DashPunctuation",
                              "OpenPunctuation",
                              "ClosePunctuation",
                              "InitialQuote",
                              "FinalQuote",
                              "OtherPunctuation",
                              "MathSymbol",
                              "CurrencySymbol",
                              "ModifierSymbol",
                              "OtherSymbol",
                              "Space",
                              "LineSeparator",
                              "ParagraphSeparator",
                              "Control",
                              "Format",
                              "Surrogate",
                              "PrivateUse",
                              "NotAssigned"};
  std::size_t bit = 0;
  while (bit + 1 < kNames.size() && !uc_is_general_category_withtable(c.a.as<char32_t>(), 1U << bit)) ++bit;
  return {widen(kNames[bit])};
}

Value is_blank(Call c) {
  return number_of(c) >= 9 && number_of(c) <= 13 ? truth(true) : is_in<UC_CATEGORY_MASK_Zs>(c);
}

}  // namespace

Topic character_topic() {
  const std::vector<const char*> kinds{"'a", "'Z", "'7", "'+", "'!"};
  const std::vector<const char*> cases{"'a", "'Z", R"("aB")", R"("Xy")"};
  return {"Characters",
          {
              {"**", "Char", [](Call c) { return Value{number_of(c)}; }, "Its code point"},
              {"L[",
               "Int",
               [](Call c) { return character_numbered(c.a.as<Int>()); },
               "The Char with that code point",
               {"65", "122"}},
              {"+.", "Char", [](Call c) { return character_numbered(number_of(c) + 1); }, "The next one"},
              {"-.", "Char", [](Call c) { return character_numbered(number_of(c) - 1); }, "The one before"},
              {"XX", "Char", [](Call c) { return Value{String(1, c.a.as<char32_t>())}; }, "A String of it"},
              {"[-", "Char", "XX"},
              {"zz", "Char, String", [](Call c) { return recased(c, uc_tolower); }, "In lower case", cases},
              {"ZZ", "Char, String", [](Call c) { return recased(c, uc_toupper); }, "In upper case", cases},
              {"<-", "Char", [](Call c) { return recased(c, is_upper(c) ? uc_tolower : uc_toupper); },
               "In lower case if it is in Lu or Lt, otherwise in upper case"},
              {"s=", "~String String", "zzjzzj==", "", {R"("aB" "Ab")", R"("a" "b")"}},
              {"L[", "Char", [](Call c) { return Value{is_upper(c) ? U'A' : U'a'}; },
               "`'A` if it is in Lu or Lt, otherwise `'a`"},
              {"l_", "Char", category_name, "The name of its category, as a String"},
              {"sn", "Char", is_in<kUpper>, "Whether it is in Lu or Lt"},
              {"NB", "Char", is_in<UC_CATEGORY_MASK_Ll>, "Whether it is in Ll"},
              {"rd", "Char", is_in<UC_CATEGORY_MASK_L>, "Whether it is a letter", kinds},
              {"TC", "Char", "rd", "", kinds},
              {"ri", "Char", is_in<UC_CATEGORY_MASK_L | UC_CATEGORY_MASK_N>,
               "Whether it is a letter or number", kinds},
              {"./", "Char", is_in<UC_CATEGORY_MASK_N>, "Whether it is a number", kinds},
              {"><", "Char", [](Call c) { return truth(number_of(c) >= '0' && number_of(c) <= '9'); },
               "Whether it is `0` to `9`", kinds},
              {".*", "Char", is_in<UC_CATEGORY_MASK_S>, "Whether it is a symbol", kinds},
              {".%", "Char", is_in<UC_CATEGORY_MASK_P>, "Whether it is punctuation", kinds},
              {"Tt", "Char", is_in<UC_CATEGORY_MASK_M>, "Whether it is a mark", {"'a", "'\u0301"}},
              {"Tc", "Char", is_in<UC_CATEGORY_MASK_Z>, "Whether it is a separator", {"'a", "' "}},
              {"ra", "Char", is_blank, "Whether it is white space", {"'a", "' "}},
              {"ab", "Char", is_in<UC_CATEGORY_MASK_Cc>, "Whether it is in Cc", {"'a", "'\t"}},
              {"ln", "Char", is_in<kPrintable>, "Whether it is printable: not in C, Zl or Zp", {"'a", "'\t"}},
              {"un",
               "Char",
               [](Call c) { return truth(number_of(c) < 128); },
               "Whether it is below 128",
               {"'a", "'é"}},
              {"TT",
               "Char",
               [](Call c) { return truth(number_of(c) < 256); },
               "Whether it is below 256",
               {"'a", "'中"}},
              {"ad", "~Block", "{><}al", "", {"{'1 '2}", "{'1 'a}"}},
              {"an", "~Block", "{ri}al", "", {"{'1 'a}", "{'1 '+}"}},
              {"aa", "~Block", "{rd}al", "", {"{'a 'b}", "{'1 'a}"}},
          }};
}

}  // namespace burdiff::burlesque::tree
