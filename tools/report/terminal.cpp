#include "tools/report/terminal.h"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdlib>

namespace burdiff {
namespace {

constexpr double kLogSeconds = 10;

bool is_capable_terminal(std::FILE* stream) {
  const char* kind = std::getenv("TERM");
  return isatty(fileno(stream)) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

}  // namespace

Palette::Palette(std::FILE* stream) {
  const char* refusal = std::getenv("NO_COLOR");
  coloured_ = is_capable_terminal(stream) && (refusal == nullptr || *refusal == '\0');
}

std::string Palette::paint(std::string_view code, std::string_view text) const {
  return coloured_ ? fmt::format("\x1b[{}m{}\x1b[0m", code, text) : std::string(text);
}

StatusLine::StatusLine() : terminal_(is_capable_terminal(stderr)), next_(terminal_ ? 0.5 : kLogSeconds) {}

void StatusLine::show(std::string_view text) {
  next_ = clock_.seconds() + (terminal_ ? 0.2 : kLogSeconds);
  showing_ = terminal_;
  winsize window{};
  if (terminal_ && ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0)
    text = text.substr(0, window.ws_col - 1);
  std::fputs((terminal_ ? fmt::format("\r{}\x1b[K", text) : fmt::format("{}\n", text)).c_str(), stderr);
}

void StatusLine::clear() {
  if (showing_) std::fputs("\r\x1b[K", stderr);
  showing_ = false;
}

std::string size_text(std::uint64_t bytes) {
  std::string_view unit;
  for (const std::string_view larger : {"K", "M", "G"}) {
    if (bytes == 0 || bytes % 1024 != 0) break;
    bytes /= 1024;
    unit = larger;
  }
  return fmt::format("{}{}", bytes, unit);
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace burdiff
