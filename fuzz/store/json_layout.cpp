#include "fuzz/store/json_layout.h"

#include <nlohmann/json.hpp>

namespace burdiff {
namespace {

constexpr const char* kJsonSpace = " \t\r\n";

struct Extent {
  std::size_t start = 0;
  std::size_t end = 0;
};

/// Where the next token starts, past white space and comments.
std::size_t next_token(std::string_view text, std::size_t at) {
  while ((at = text.find_first_not_of(kJsonSpace, at)) != text.npos && text[at] == '/')
    at = text[at + 1] == '/' ? text.find_first_of("\r\n", at) : text.find("*/", at + 2) + 2;
  return at;
}

/// Where the value at `at` ends. If it is an array or an object, `parts` gets its elements, or its names and
/// values in turn.
std::size_t end_of_value(std::string_view text, std::size_t at, std::vector<Extent>* parts = nullptr) {
  if (text[at] == '"') {
    while (text[++at] != '"') at += text[at] == '\\' ? 1 : 0;
    return at + 1;
  }
  if (text[at] != '[' && text[at] != '{') return text.find_first_of(",]}/ \t\r\n", at);
  for (at = next_token(text, at + 1); text[at] != ']' && text[at] != '}'; at = next_token(text, at)) {
    const std::size_t start = at;
    const bool is_separator = text[at] == ',' || text[at] == ':';
    at = is_separator ? at + 1 : end_of_value(text, at);
    if (!is_separator && parts != nullptr) parts->push_back({start, at});
  }
  return at + 1;
}

/// Of two with one name the last counts, as it does for the parser.
Extent member_of(std::string_view text, std::string_view name) {
  std::vector<Extent> parts;
  end_of_value(text, next_token(text, 0), &parts);
  Extent value;
  for (std::size_t i = 0; i < parts.size(); i += 2) {
    if (nlohmann::json::parse(text.substr(parts[i].start, parts[i].end - parts[i].start))
            .get<std::string>() == name)
      value = parts[i + 1];
  }
  return value;
}

}  // namespace

std::string with_member_replaced(const std::string& text, std::string_view name, std::string_view value) {
  const auto [start, end] = member_of(text, name);
  return std::string(text).replace(start, end - start, value);
}

std::string with_array_member(const std::string& text, std::string_view name) {
  if (member_of(text, name).end != 0) return text;
  return std::string(text).insert(member_of(text, "version").end, ",\n  \"" + std::string(name) + "\": []");
}

std::string with_array_amended(const std::string& text, std::string_view name,
                               const std::set<std::size_t>& dropped, const std::vector<std::string>& added) {
  const Extent array = member_of(text, name);
  std::vector<Extent> elements;
  end_of_value(text, array.start, &elements);
  std::size_t left = elements.size() - dropped.size() + added.size();
  std::string result = text.substr(0, array.start + 1);
  std::size_t copied = result.size();
  // Copies what stands between elements, but for the comma, and then drops the white space at its end.
  const auto copy_gap = [&](std::size_t end, bool trims) {
    std::string gap = text.substr(copied, end - copied);
    if (const std::size_t comma = next_token(text, copied); comma < end) gap.erase(comma - copied, 1);
    result += trims ? gap.substr(0, gap.find_last_not_of(kJsonSpace) + 1) : gap;
    // A comment to the end of the line keeps its line feed.
    if (trims && gap.find("//") != gap.npos) result += '\n';
  };
  for (std::size_t i = 0; i < elements.size(); ++i) {
    const auto [start, end] = elements[i];
    copy_gap(start, dropped.contains(i));
    if (!dropped.contains(i)) result += text.substr(start, end - start) + (--left > 0 ? "," : "");
    copied = end;
  }
  copy_gap(array.end - 1, !added.empty());
  for (const std::string& element : added) {
    for (const char c : "\n" + element.substr(0, element.find_last_not_of(kJsonSpace) + 1))
      result += c == '\n' ? "\n    " : std::string(1, c);
    result += --left > 0 ? "," : "\n  ";
  }
  return result + text.substr(array.end - 1);
}

}  // namespace burdiff
