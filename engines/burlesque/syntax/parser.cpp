#include "engines/burlesque/syntax/parser.h"

#include <algorithm>

#include "engines/burlesque/syntax/reading/reader.h"

namespace burdiff::burlesque {
namespace {

template <typename Result>
std::optional<Result> try_reading(std::u32string_view text, Result (Reader::*rule)()) {
  try {
    Reader reader(text);
    return (reader.*rule)();
  } catch (const Fault&) {
    return std::nullopt;
  }
}

bool is_map_marker(const Item& item) {
  const auto* name = std::get_if<Name>(&item.form);
  return name != nullptr && *name == Name{')'};
}

bool has_map_marker(const Items& items) {
  return std::any_of(items.begin(), items.end(), [](const Item& item) {
    if (const auto* block = std::get_if<BlockLiteral>(&item.form)) return has_map_marker(block->items);
    const auto* quotation = std::get_if<Quotation>(&item.form);
    return quotation != nullptr ? has_map_marker(quotation->items) : is_map_marker(item);
  });
}

Items with_maps_expanded(Items items) {
  Items expanded;
  std::optional<Position> marked;
  for (Item& item : items) {
    if (auto* block = std::get_if<BlockLiteral>(&item.form))
      block->items = with_maps_expanded(std::move(block->items));
    if (auto* quotation = std::get_if<Quotation>(&item.form))
      quotation->items = with_maps_expanded(std::move(quotation->items));
    if (marked) {
      expanded.push_back({BlockLiteral{{std::move(item)}}, *marked});
      expanded.push_back({Name{'m', '['}, *marked});
      marked.reset();
    } else if (is_map_marker(item) && &item != &items.back()) {
      marked = item.position;
    } else {
      expanded.push_back(std::move(item));
    }
  }
  return expanded;
}

}  // namespace

bool separates_items(char32_t character) {
  if (character < 128) return character == ' ' || (character >= 9 && character <= 13);
  return (character >= 0x2000 && character <= 0x200A) ||
         std::u32string_view(U"\u00A0\u1680\u202F\u205F\u3000").find(character) != std::u32string_view::npos;
}

std::u32string code_points(std::string_view bytes) {
  std::u32string text;
  for (Cursor cursor(bytes); cursor.peek() != Cursor::kEnd;) text += cursor.take();
  return text;
}

Program parse(const Source& source) {
  Program program;
  try {
    program.items = Reader(code_points(source.text)).program();
  } catch (const Fault& fault) {
    throw Rejection(source, fault.position, fault.cause);
  }
  if (has_map_marker(program.items)) {
    program.written = program.items;
    program.items = with_maps_expanded(std::move(program.items));
  }
  return program;
}

std::optional<Items> parse_text(std::u32string_view text) {
  return try_reading(text, &Reader::until_closing);
}

std::optional<Items> parse_at_run_time(std::u32string_view text) {
  std::optional<Items> items = parse_text(text);
  if (!items) return std::nullopt;
  return with_maps_expanded(std::move(*items));
}

std::optional<Items> parse_code(std::u32string_view text) { return try_reading(text, &Reader::program); }

std::optional<Item> parse_datum(std::u32string_view text) { return try_reading(text, &Reader::datum); }

std::optional<Items> parse_array(std::u32string_view text) {
  std::optional<Item> datum = parse_datum(text);
  auto* array = datum ? std::get_if<BlockLiteral>(&datum->form) : nullptr;
  if (array == nullptr) return std::nullopt;
  return std::move(array->items);
}

Language language() {
  return {.name = "burlesque",
          .extensions = {".blsq", ".blq"},
          .parse = [](const Source& source) { return std::make_unique<Program>(parse(source)); },
          .prompt = "blsq ) "};
}

}  // namespace burdiff::burlesque
