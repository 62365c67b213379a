// Code points, cases and Unicode's categories.
#include <unicase.h>
#include <unictype.h>

#include <bit>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/vm/rules/rules.h"

namespace burdiff::burlesque::vm {
namespace {

constexpr std::size_t kCodePoints = 0x110000;
constexpr std::uint32_t kCapitals = UC_CATEGORY_MASK_Lu | UC_CATEGORY_MASK_Lt;
constexpr std::uint32_t kUnprintable = UC_CATEGORY_MASK_C | UC_CATEGORY_MASK_Zl | UC_CATEGORY_MASK_Zp;

bool in_categories(const Value& a, std::uint32_t mask) {
  return uc_is_general_category_withtable(a.character(), mask);
}

template <std::uint32_t kMask>
void is_in(Budget& /*budget*/, Value& a) {
  a = Value::of_truth(in_categories(a, kMask));
}

template <char32_t kFirst, char32_t kCount>
void is_among(Budget& /*budget*/, Value& a) {
  a = Value::of_truth(a.character() - kFirst < kCount);
}

void character_at(Budget& /*budget*/, Value& a) {
  a = Value::of_character(static_cast<char32_t>(index_below(a, kCodePoints)));
}

template <int kStep>
void neighbour(Budget& budget, Value& a) {
  a = Value::of_small(std::int64_t{a.character()} + kStep);
  character_at(budget, a);
}

template <ucs4_t (*kMapping)(ucs4_t)>
void change_case(Budget& /*budget*/, Value& a) {
  if (a.is(Tag::character)) {
    a = Value::of_character(kMapping(a.character()));
  } else {
    for (char32_t& character : Text::edit(a).places()) character = kMapping(character);
  }
}

void invert_case(Budget& /*budget*/, Value& a) {
  a = Value::of_character(in_categories(a, kCapitals) ? uc_tolower(a.character())
                                                      : uc_toupper(a.character()));
}

void category_name(Budget& budget, Value& a) {
  // In the order of libunistring's bits.
  constexpr std::array<const char*, 30> kNames{"UppercaseLetter",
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
  a = text_of(budget, kNames.at(std::countr_zero(std::uint32_t{uc_general_category(a.character()).bitmask})));
}

}  // namespace

Rows character_rows() {
  static constexpr auto kRows = std::to_array<Row>({
      {"**", "Char", [](Budget&, Value& a) { a = Value::of_small(a.character()); }},
      {"L[", "Int", character_at},
      {"+.", "Char", neighbour<1>},
      {"-.", "Char", neighbour<-1>},
      {"XX", "Char", [](Budget& budget, Value& a) { a = Text::make(budget, std::array{a.character()}); }},
      {"zz", "Char, String", change_case<uc_tolower>},
      {"ZZ", "Char, String", change_case<uc_toupper>},
      {"<-", "Char", invert_case},
      {"L[", "Char",
       [](Budget&, Value& a) { a = Value::of_character(in_categories(a, kCapitals) ? 'A' : 'a'); }},
      {"l_", "Char", category_name},
      {"sn", "Char", is_in<kCapitals>},
      {"NB", "Char", is_in<UC_CATEGORY_MASK_Ll>},
      {"rd", "Char", is_in<UC_CATEGORY_MASK_L>},
      {"ri", "Char", is_in<UC_CATEGORY_MASK_L | UC_CATEGORY_MASK_N>},
      {"./", "Char", is_in<UC_CATEGORY_MASK_N>},
      {".*", "Char", is_in<UC_CATEGORY_MASK_S>},
      {".%", "Char", is_in<UC_CATEGORY_MASK_P>},
      {"Tt", "Char", is_in<UC_CATEGORY_MASK_M>},
      {"Tc", "Char", is_in<UC_CATEGORY_MASK_Z>},
      {"ab", "Char", is_in<UC_CATEGORY_MASK_Cc>},
      {"ln", "Char", [](Budget&, Value& a) { a = Value::of_truth(!in_categories(a, kUnprintable)); }},
      {"ra", "Char", [](Budget&, Value& a) { a = Value::of_truth(separates_items(a.character())); }},
      {"><", "Char", is_among<'0', 10>},
      {"un", "Char", is_among<0, 128>},
      {"TT", "Char", is_among<0, 256>},
  });
  return kRows;
}

}  // namespace burdiff::burlesque::vm
