#include "engines/process/source_place.h"

#include <algorithm>
#include <array>

namespace burdiff {
namespace {

/// Listing them keeps out the program that the engine was given, whose lines differ from run to run.
constexpr std::array<std::string_view, 33> kSourceExtensions{
    "c",   "cc",  "cjs", "clj", "cpp",  "cs", "cxx",   "d",     "erl", "ex",  "go",
    "h",   "hpp", "hs",  "inc", "java", "jl", "js",    "kt",    "lua", "mjs", "ml",
    "nim", "php", "pl",  "py",  "rb",   "rs", "scala", "swift", "ts",  "zig", "mts"};

constexpr std::array<std::string_view, 8> kLibraryMarks{
    "java.base/", "at java.", "node:", "/lib/python", "/rustc/", "/src/runtime/", "<frozen", "/usr/include/"};

}  // namespace

std::string source_place_in(std::string_view line) {
  if (std::ranges::any_of(kLibraryMarks, [&](std::string_view mark) { return line.find(mark) != line.npos; }))
    return "";
  for (std::size_t dot = line.find('.'); dot != line.npos; dot = line.find('.', dot + 1)) {
    const std::size_t end = line.find_first_of(":\"", dot);
    if (end == line.npos) break;
    if (std::ranges::count(kSourceExtensions, line.substr(dot + 1, end - dot - 1)) == 0) continue;
    constexpr std::string_view kPython = "\", line ";
    std::string_view number = line.substr(end + (line.substr(end).starts_with(kPython) ? kPython.size() : 1));
    number = number.substr(0, number.find_first_not_of("0123456789"));
    const std::size_t start = line.find_last_of("/\\ \t(\"'", dot) + 1;
    // An engine that translates a program names the translation after it.
    if (number.empty() || line.substr(start).starts_with("program.")) continue;
    return std::string(line.substr(start, end - start)) + ":" + std::string(number);
  }
  return "";
}

}  // namespace burdiff
