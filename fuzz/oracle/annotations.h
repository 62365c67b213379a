// What a program's comments tell the harness. In Bur:
//
//   "burdiff: seed=7 fuel=100 encoding=utf-16le"
//   "burdiff input: abc\n"
//   "expect trapped stack-underflow: 1\n2\n"
//   "expect more: 3\n"
//
// A program with no such comments may have the same lines, bare, in FILE.expect.
#pragma once

#include <optional>
#include <string>

#include "fuzz/oracle/trial.h"

namespace burdiff {

struct Annotations {
  std::optional<std::uint64_t> seed;
  std::optional<std::uint64_t> fuel;
  std::optional<std::string> input;
  /// Its status, cause and output. For `rejected`, the message is a part of the error.
  std::optional<Outcome> expected;
  std::optional<Encoding> encoding;

  void apply_to(Trial& trial) const;
};

/// From the source's comments, or else from the file beside it. Throws Trouble for a malformed setting.
Annotations read_annotations(const Language& language, const Source& source);

/// From the bare lines of a FILE.expect.
Annotations read_bare_annotations(const Source& lines);

/// For saving programs with their annotations beside them, where an engine has trouble with comments.
Language without_comments(Language language);

/// The lines that state a trial's seed, fuel and input, as comments if the language has them.
std::string write_annotations(const Language& language, const Trial& trial);

/// The `expect` lines for an outcome.
std::string write_expectation(const Language& language, const Outcome& outcome);

/// Whether save_trial wrote this file.
bool is_saved_trial(const std::filesystem::path& path, std::string_view bytes);

/// Writes a file that burdiff replays as it is. Annotations go last, so that positions stay as they were.
void save_trial(const Language& language, const Trial& trial, const std::filesystem::path& path,
                bool atomically);

}  // namespace burdiff
