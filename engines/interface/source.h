// Source text, places in it, and the error that a front end raises.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>

#include "engines/interface/text.h"

namespace burdiff {

/// Both count from 1, and columns count characters. Line 0 means that the place is not known.
struct Position {
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  bool operator==(const Position&) const = default;
};

struct Source {
  std::string name;  ///< The file's path, as the user gave it.
  std::string text;  ///< Decoded: always valid UTF-8.
};

inline constexpr std::size_t kMaxSourceBytes = std::size_t{64} << 20;

/// The bytes of a file or pipe. Throws Trouble, also if there are more than `max_bytes`.
std::string read_file(const std::filesystem::path& path, std::size_t max_bytes = kMaxSourceBytes);

/// Reads and decodes a file. Throws Trouble.
Source load_source(const std::filesystem::path& path);

/// Two lines: the source around `position`, and a caret under it. Empty if the position is not known.
std::string excerpt(const Source& source, Position position);

/// A program that its language does not accept. what() is "FILE:LINE:COLUMN: error: CAUSE" and an excerpt.
class Rejection : public std::runtime_error {
 public:
  Rejection(const Source& source, Position where, const std::string& why);

  Position position;
  std::string cause;
};

/// Walks a text character by character, and knows its position.
class Cursor {
 public:
  static constexpr char32_t kEnd = 0xFFFFFFFF;

  explicit Cursor(std::string_view text) : rest_(text) { look(); }

  [[nodiscard]] char32_t peek() const { return current_.value; }
  [[nodiscard]] Position position() const { return position_; }
  [[nodiscard]] std::string_view rest() const { return rest_; }

  /// Returns the current character and steps over it. At the end it stays there.
  char32_t take() {
    const char32_t taken = current_.value;
    if (taken == '\n' || taken == '\r') {
      position_ = {position_.line + 1, 1};
    } else if (taken != kEnd) {
      ++position_.column;
    }
    rest_.remove_prefix(current_.length);
    look();
    return taken;
  }

 private:
  void look() {
    if (rest_.empty()) {
      current_ = {kEnd, 0};
    } else if (rest_[0] & 0x80) {
      current_ = first_code_point(rest_);
      if (current_.length == 0) current_ = {0xFFFD, 1};
    } else {
      current_ = {static_cast<unsigned char>(rest_[0]), 1};
    }
  }

  std::string_view rest_;
  CodePoint current_;
  Position position_{1, 1};
};

}  // namespace burdiff
