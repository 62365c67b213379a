#include "tools/report/markup.h"

#include <algorithm>

#include "engines/interface/text.h"

namespace burdiff {

std::string markup_text(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const std::size_t length = std::max<std::size_t>(first_code_point(bytes).length, 1);
    switch (bytes[0]) {
      case '&': text += "&amp;"; break;
      case '<': text += "&lt;"; break;
      case '>': text += "&gt;"; break;
      case '"': text += "&quot;"; break;
      case '\'': text += "&#39;"; break;
      case '\n':
      case '\t':
      case '\\': text += bytes[0]; break;
      default: text += escape(bytes.substr(0, length));
    }
    bytes.remove_prefix(length);
  }
  return text;
}

}  // namespace burdiff
