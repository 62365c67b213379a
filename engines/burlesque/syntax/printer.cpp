#include "engines/burlesque/syntax/printer.h"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cmath>

namespace burdiff::burlesque {
namespace {

struct Speller {
  std::string operator()(const IntLiteral& integer) const {
    return integer.exponent == 0 ? integer.digits : fmt::format("{}e{}", integer.digits, integer.exponent);
  }

  std::string operator()(double number) const {
    if (std::isinf(number)) return (number < 0 ? "-1" : "1") + std::string(309, '0') + ".0";
    std::array<char, 400> buffer{};
    const std::string text(buffer.data(),
                           std::to_chars(buffer.begin(), buffer.end(), number, std::chars_format::fixed).ptr);
    return text.find('.') == std::string::npos ? text + ".0" : text;
  }

  std::string operator()(char32_t character) const {
    std::string text = "'";
    append_utf8(text, character);
    return text;
  }

  std::string operator()(const std::u32string& string) const {
    std::string text = "\"";
    for (const char32_t c : string) {
      if (const std::size_t index = std::u32string_view(U"\\\n\t\r\"").find(c); index != std::string::npos) {
        text += {'\\', "\\ntr'"[index]};
      } else {
        append_utf8(text, c);
      }
    }
    return text + '"';
  }

  std::string operator()(Name name) const {
    std::string text;
    append_utf8(text, name.first);
    if (name.second != 0) append_utf8(text, name.second);
    return text;
  }

  std::string operator()(const BlockLiteral& block) const {
    if (block.kind == BlockLiteral::Kind::block) return "{" + print(block.items) + "}";
    if (block.kind == BlockLiteral::Kind::map) return "%:" + print(block.items) + " V";
    // Groups inside a group have no text of their own.
    return block.spelling.empty() ? print(block.items) : block.spelling;
  }

  std::string operator()(const Quotation& quotation) const {
    const bool is_single = quotation.items.size() == 1;
    return (is_single ? "(" : "y") + print(quotation.items) + (is_single ? ")" : " Y");
  }
};

void dump_items(const Items& items, std::size_t indent, std::string& text) {
  constexpr std::array kKinds{"Int", "Double", "Char", "String", "built-in", "Block", "quoted"};
  for (const Item& item : items) {
    const auto* block = std::get_if<BlockLiteral>(&item.form);
    const auto* name = std::get_if<Name>(&item.form);
    const char* kind = name != nullptr && name->is_marker() ? "marker" : kKinds[item.form.index()];
    if (block != nullptr) kind = std::array{"Block", "Map", "group"}[static_cast<std::size_t>(block->kind)];
    text += fmt::format("{:{}}{}:{} {}{}\n", "", indent, item.position.line, item.position.column, kind,
                        block != nullptr ? "" : " " + print(item));
    if (block != nullptr) dump_items(block->items, indent + 2, text);
  }
}

}  // namespace

std::string print(const Item& item) { return std::visit(Speller{}, item.form); }

std::string print(const Items& items) {
  std::string text;
  bool is_spaced = true;
  for (const Item& item : items) {
    text += (is_spaced ? "" : " ") + print(item);
    // A group's spelling may hold the white space after it.
    const auto* block = std::get_if<BlockLiteral>(&item.form);
    is_spaced = block != nullptr && block->spelling.ends_with(' ');
  }
  return text;
}

std::string Program::dump() const {
  std::string text;
  dump_items(code(), 0, text);
  return text;
}

}  // namespace burdiff::burlesque
