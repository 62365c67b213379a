#include "engines/burlesque/vm/builtins.h"

#include <fmt/core.h>

#include <bit>
#include <map>

#include "engines/burlesque/syntax/parser.h"
#include "engines/burlesque/vm/rules/rules.h"

namespace burdiff::burlesque::vm {
namespace {

constexpr Tags tags_of(std::initializer_list<Tag> tags) {
  Tags set = 0;
  for (const Tag tag : tags) set |= tag_at(0, tag);
  return set;
}

constexpr Tags kEveryTag = (Tags{1} << kTagCount) - 1;
constexpr Tags kEndlessTags = tags_of({Tag::endless_string, Tag::endless_block});
constexpr Tags kValueTags = kEveryTag & ~tags_of({Tag::absent});

/// `kind` is what Seq stands for.
Tags tags_named(std::string_view type, Tag kind) {
  static const std::map<std::string_view, Tags> types{
      {"Int", tags_of({Tag::small, Tag::big})},
      {"Digits", tags_of({Tag::small, Tag::big})},
      {"Double", tags_of({Tag::real})},
      {"Num", tags_of({Tag::small, Tag::big, Tag::real})},
      {"Char", tags_of({Tag::character})},
      {"String", tags_of({Tag::string})},
      {"Block", tags_of({Tag::block})},
      {"Code", tags_of({Tag::block})},
      {"Test", tags_of({Tag::block})},
      {"Pretty", tags_of({Tag::pretty})},
      {"Map", tags_of({Tag::map})},
      {"Endless", kEndlessTags},
      {"EndlessBlock", tags_of({Tag::endless_block})},
      {"EndlessString", tags_of({Tag::endless_string})},
      {"Any", kValueTags},
      {"Value", kValueTags},
  };
  if (type == "Seq") return tags_of({kind});
  if (type == "Elem") return types.at(kind == Tag::string ? "Char" : "Any");
  return types.at(type);
}

std::vector<std::string_view> parts_of(std::string_view text, std::string_view separator) {
  std::vector<std::string_view> parts;
  for (std::size_t start = 0; start <= text.size(); start += parts.back().size() + separator.size()) {
    parts.push_back(text.substr(start, text.find(separator, start) - start));
  }
  return parts;
}

/// Whether the built-in only moves elements about, so that they may be endless. `g_` is defined by two that
/// do.
bool only_moves(std::string_view name) {
  static const std::vector<std::string_view> names = parts_of(
      R"(bx ^p p^ #S .+ .- .* _+ [+ +] <- L[ -] [~ [- ~] !! si sa ia RA [[ z[ co CO XX cy m[ f[ fi fe r[ \[ FL to g_)",
      " ");
  return std::find(names.begin(), names.end(), name) != names.end();
}

void shift_in(std::uint8_t& bits, bool bit) { bits = static_cast<std::uint8_t>(bits << 1 | (bit ? 1 : 0)); }

Signature signature_of(std::string_view name, std::string_view types, Tag kind, const Rule& rule) {
  Signature signature{.rule = rule};
  if (types.empty()) return signature;
  const bool moves = only_moves(name);
  for (const std::string_view type : parts_of(types, " ")) {
    Tags fitting = tags_named(type, kind);
    if ((fitting & tags_of({Tag::string})) != 0) fitting |= tags_of({Tag::endless_string});
    if ((fitting & tags_of({Tag::block})) != 0) fitting |= tags_of({Tag::endless_block});
    signature.refused = signature.refused << kTagCount | (kEveryTag & ~fitting);
    const bool says_endless = type.starts_with("Endless");
    const bool takes_all = rule.shape == Shape::definition || says_endless || type == "Value";
    shift_in(signature.takes_endless, takes_all || (moves && (type == "Any" || type == "Elem")));
    shift_in(signature.takes_holder, takes_all || moves || type == "Code" || type == "Test");
    shift_in(signature.digits, type == "Digits");
    if (says_endless) ++signature.endless_types;
    ++signature.arity;
  }
  return signature;
}

class Table {
 public:
  Table() {
    for (const auto rows : kSubjects) {
      for (const Row& row : rows()) {
        for (const std::string_view name : parts_of(row.names, " ")) add(name, row.signatures, row.rule);
      }
    }
    for (char digit = '0'; digit <= '9'; ++digit) {
      add(std::string{'s', digit}, "", fmt::format("\"{}\"sv", digit).c_str());
      add(std::string{'S', digit}, "", fmt::format("J\"{}\"sv", digit).c_str());
      add(std::string{'g', digit}, "", fmt::format("\"{}\"gv", digit).c_str());
    }
  }

  [[nodiscard]] std::span<const Builtin> all() const { return all_; }

  [[nodiscard]] const Builtin* find(Name name) const {
    const std::size_t place =
        name.first < kAscii && name.second < kAscii ? places_[name.first][name.second] : 0;
    return place == 0 ? nullptr : &all_[place - 1];
  }

 private:
  static constexpr std::size_t kAscii = 128;

  void add(std::string_view name, std::string_view signatures, const Rule& rule) {
    std::uint16_t& place = places_[name[0]][name.size() == 2 ? name[1] : 0];
    if (place == 0) {
      all_.emplace_back().name = name;
      place = static_cast<std::uint16_t>(all_.size());
    }
    for (const std::string_view types : parts_of(signatures, ", ")) {
      insert(all_[place - 1], signature_of(name, types, Tag::block, rule));
      if (types.find("Seq") != std::string_view::npos)
        insert(all_[place - 1], signature_of(name, types, Tag::string, rule));
    }
  }

  void insert(Builtin& builtin, Signature signature) {
    if (signature.rule.shape == Shape::definition) {
      signature.expansion = parse_code(code_points(std::exchange(signature.rule.text, nullptr))).value();
      signature.number = definitions_++;
    }
    const auto later =
        std::find_if(builtin.signatures.begin(), builtin.signatures.end(), [&](const Signature& other) {
          return std::pair(other.arity, other.endless_types) <
                 std::pair(signature.arity, signature.endless_types);
        });
    builtin.signatures.insert(later, std::move(signature));
  }

  std::vector<Builtin> all_;
  /// By name, one more than the built-in's index, or 0.
  std::array<std::array<std::uint16_t, kAscii>, kAscii> places_{};
  std::size_t definitions_ = 0;
};

const Table& table() {
  static const Table arranged;
  return arranged;
}

}  // namespace

void Builtin::refuse(Tags tags) const {
  constexpr std::array kNames{"Int", "Double", "Char",           "built-in",      "marker", "Nil",
                              "Int", "String", "Block",          "Pretty",        "quoted", "Hidden",
                              "Map", "group",  "endless String", "endless Block", "nothing"};
  std::string message = name + " has no rule for ";
  for (std::size_t place = 0; place < signatures.front().arity; ++place) {
    const int tag = std::countr_zero(tags >> kTagCount * place);
    message += fmt::format("{}{}", place == 0 ? "" : " on top of ", kNames[tag]);
    if (static_cast<Tag>(tag) == Tag::absent) break;
  }
  bad_arguments(message.c_str());
}

std::span<const Builtin> builtins() { return table().all(); }

const Builtin* find_builtin(Name name) { return table().find(name); }

}  // namespace burdiff::burlesque::vm
