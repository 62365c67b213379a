#include "engines/interface/source.h"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "engines/interface/trouble.h"

namespace burdiff {
namespace {

/// No editor saves a NUL in a text file, so it explains a rejection better than any syntax error does.
std::string rejection_message(const Source& source, Position where, const std::string& why) {
  const std::string place = fmt::format("{}:{}:{}: error: ", escape(source.name), where.line, where.column);
  if (source.text.find('\0') != std::string::npos) {
    return place + "this is a binary file, or UTF-16 without a byte-order mark; save the program as UTF-8";
  }
  const std::string lines = excerpt(source, where);
  return place + why + (lines.empty() ? "" : "\n" + lines);
}

}  // namespace

std::string read_file(const std::filesystem::path& path, std::size_t max_bytes) {
  const auto trouble = [&](std::string_view cause) {
    return Trouble(fmt::format("{}: {}", escape(path.string()), cause));
  };
  const std::string too_large = fmt::format("the file is larger than the limit of {} MiB", max_bytes >> 20);
  std::error_code error;
  if (const auto size = std::filesystem::file_size(path, error); !error && size > max_bytes) {
    throw trouble(too_large);
  }
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rbe"), std::fclose);
  if (!file) throw trouble(std::strerror(errno));
  std::string bytes;
  std::array<char, 1 << 16> block;
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    bytes.append(block.data(), count);
    if (bytes.size() > max_bytes) throw trouble(too_large);
  }
  if (std::ferror(file.get()) != 0) throw trouble(std::strerror(errno));
  return bytes;
}

Source load_source(const std::filesystem::path& path) { return {path.string(), decode(read_file(path))}; }

std::string excerpt(const Source& source, Position position) {
  constexpr std::uint32_t kReach = 48;
  if (position.line == 0) return "";
  Cursor cursor(source.text);
  while (cursor.peek() != Cursor::kEnd && cursor.position().line < position.line) cursor.take();
  std::string line = position.column > kReach + 1 ? "..." : "";
  std::size_t indent = line.size();
  while (cursor.peek() != Cursor::kEnd && cursor.peek() != '\n' && cursor.peek() != '\r') {
    const std::uint32_t column = cursor.position().column;
    const char32_t c = cursor.take();
    if (column + kReach < position.column) continue;
    if (column > position.column + kReach) {
      line += "...";
      break;
    }
    append_utf8(line, c < 0x20 || (c >= 0x7F && c < 0xA0) ? ' ' : c);
    if (column < position.column) ++indent;
  }
  if (line.empty()) return "";
  return fmt::format("{:5} | {}\n      | {}^", position.line, line, std::string(indent, ' '));
}

Rejection::Rejection(const Source& source, Position where, const std::string& why)
    : std::runtime_error(rejection_message(source, where, why)), position(where), cause(why) {}

}  // namespace burdiff
