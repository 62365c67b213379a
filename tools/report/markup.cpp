#include "tools/report/markup.h"

#include <algorithm>

#include "engines/interface/text.h"

namespace burdiff {

std::string visible_text(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const std::string_view character =
        bytes.substr(0, std::max<std::size_t>(first_code_point(bytes).length, 1));
    text += character.find_first_of("\n\t\\\"") == 0 ? std::string(character) : escape(character);
    bytes.remove_prefix(character.size());
  }
  return text;
}

std::string markup_text(std::string_view bytes) {
  std::string text;
  for (const char c : visible_text(bytes)) {
    switch (c) {
      case '&': text += "&amp;"; break;
      case '<': text += "&lt;"; break;
      case '>': text += "&gt;"; break;
      case '"': text += "&quot;"; break;
      case '\'': text += "&#39;"; break;
      default: text += c;
    }
  }
  return text;
}

}  // namespace burdiff
