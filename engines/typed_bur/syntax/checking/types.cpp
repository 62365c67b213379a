#include "engines/typed_bur/syntax/checking/types.h"

#include <algorithm>
#include <array>

namespace burdiff::typed_bur {

const Type* TypeTable::basic(std::string_view name) {
  constexpr std::array<std::string_view, kBasicTypes> kNames{"U8",    "I8",  "Char8", "Bool",   "Dev8",
                                                             "Dev16", "U16", "I16",   "Char16", "Opaque"};
  const auto* found = std::find_if(kNames.begin(), kNames.end(), [&](std::string_view each) {
    return each.size() == name.size() && each[0] == name[0] && each == name;
  });
  if (found == kNames.end()) return nullptr;
  const Type*& known = basics_[found - kNames.begin()];
  if (known != nullptr) return known;
  Type type{.name = std::string(name), .count = name.ends_with("16") && name != "Dev16" ? 2 : 1};
  if (name == "Opaque") type.kind = Type::Kind::opaque;
  if (name.starts_with("Char")) type.plain = basic(name == "Char8" ? "U8" : "U16");
  return known = intern(std::move(type));
}

const Type* TypeTable::pointer_to(const Type* child) {
  return intern({.kind = Type::Kind::pointer, .parts = {child}});
}

const Type* TypeTable::array_of(const Type* child, std::optional<std::size_t> length) {
  return intern({.kind = Type::Kind::array, .parts = {child}, .count = length});
}

const Type* TypeTable::function(const Types& arguments, const Types& results) {
  Type type{.kind = Type::Kind::function, .parts = arguments, .count = arguments.size()};
  type.parts.insert(type.parts.end(), results.begin(), results.end());
  return intern(std::move(type));
}

namespace {

std::string full_name(const Type& type) {
  if (type.is(Type::Kind::pointer)) return "@" + type.child()->name;
  if (type.is(Type::Kind::array))
    return "[" + type.child()->name + (type.count ? " " + std::to_string(*type.count) : "") + "]";
  if (!type.is(Type::Kind::function))
    return type.parts.empty() ? type.name : "(Of " + type.name + " " + names_of(type.parts) + ")";
  const auto middle = type.parts.begin() + type.count.value_or(0);
  return "(Fn (" + names_of({type.parts.begin(), middle}) + " -- " + names_of({middle, type.parts.end()}) +
         "))";
}

}  // namespace

const Type* TypeTable::intern(Type type) {
  constexpr std::size_t kLongestName = 120;
  const Type*& known = known_[{type.kind, type.name, type.parts, type.count, type.declared}];
  if (known != nullptr) return known;
  Type plain = type;
  for (const Type*& part : plain.parts) {
    type.depth = std::max(type.depth, part->depth + 1);
    part = part->plain;
  }
  if (plain.parts != type.parts) type.plain = intern(std::move(plain));
  type.name = full_name(type);
  if (type.name.size() > kLongestName) {
    std::size_t end = kLongestName;
    while ((type.name[end] & 0xC0) == 0x80) --end;
    type.name.replace(end, std::string::npos, "...");
  }
  Type& stored = types_.emplace_back(std::move(type));
  if (stored.plain == nullptr) stored.plain = &stored;
  return known = &stored;
}

bool accepts(const Type* wanted, const Type* given) {
  return wanted->plain == given->plain || (wanted->is(Type::Kind::pointer) && given->is(Type::Kind::pointer));
}

bool points_alike(const Type* wanted, const Type* given) {
  if (wanted->plain == given->plain) return true;
  if (!wanted->is(Type::Kind::pointer) || !given->is(Type::Kind::pointer)) return false;
  wanted = wanted->plain->child();
  given = given->plain->child();
  if (wanted->is(Type::Kind::opaque) || given->is(Type::Kind::opaque)) return true;
  // A pointer to an array may forget the length, or point to the first element.
  if (!given->is(Type::Kind::array)) return false;
  return wanted == given->child() ||
         (wanted->is(Type::Kind::array) && !wanted->count && wanted->child() == given->child());
}

const Type* element_of(const Type* type) {
  while (type->is(Type::Kind::array)) type = type->child();
  return type;
}

std::string names_of(const Types& types) {
  constexpr std::size_t kMostShown = 16;
  const std::size_t first = types.size() - std::min(types.size(), kMostShown);
  std::string text = first > 0 ? "..." : "";
  for (std::size_t i = first; i < types.size(); ++i) text += (text.empty() ? "" : " ") + types[i]->name;
  return text;
}

}  // namespace burdiff::typed_bur
