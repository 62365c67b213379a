#include "engines/typed_bur/c/names.h"

#include <fmt/core.h>

namespace burdiff::typed_bur::c {

std::string as_identifier(std::string_view name) {
  std::string text(name.substr(0, 24));
  for (char& c : text) {
    const bool plain = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
    if (!plain) c = '_';
  }
  return text;
}

std::string as_comment(std::string_view name) {
  std::string text;
  for (const char c : name.substr(0, 80)) {
    const bool starts_trigraph = c == '?' && text.ends_with('?');
    if (c < ' ' || c > '~' || c == '\\' || starts_trigraph) {
      text += fmt::format("%{:02X}", static_cast<unsigned char>(c));
    } else {
      text += c;
    }
  }
  return text;
}

}  // namespace burdiff::typed_bur::c
