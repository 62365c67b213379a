#include "fuzz/reduce/test_command.h"

#include "engines/process/command.h"
#include "engines/process/files.h"
#include "fuzz/oracle/annotations.h"

namespace burdiff {
namespace {

std::vector<std::string> test_words(const std::string& command, const std::filesystem::path& file) {
  constexpr std::string_view kPlaceholder = "{file}";
  const std::string name = file.filename().string();
  std::vector<std::string> words = split_words(command);
  if (words.empty()) throw Trouble("--test needs a command");
  bool names_file = false;
  for (std::string& word : words) {
    std::error_code ignored;
    if (const std::size_t at = word.find(kPlaceholder); at != std::string::npos) {
      word.replace(at, kPlaceholder.size(), file.string());
      names_file = true;
    } else if (std::filesystem::is_regular_file(word, ignored) &&
               std::filesystem::path(word).filename() != name) {
      word = std::filesystem::absolute(word).string();  // The script is here, and runs elsewhere.
    } else if (word.find(name) != std::string::npos) {
      names_file = true;
    }
  }
  if (!names_file) words.push_back(file.string());
  return words;
}

}  // namespace

Completion run_test_command(const Language& language, const std::string& command, const Trial& trial,
                            bool annotated) {
  const TemporaryFolder folder;
  std::filesystem::path home = folder.path();
  try {
    home = write_files(folder.path(), language.parse(trial.source)->companions);
  } catch (const Rejection&) {
    // Then it needs no other file.
  }
  const std::filesystem::path file = home / std::filesystem::path(trial.source.name).filename();
  if (annotated) {
    save_trial(language, trial, file, false);
  } else {
    write_file(file, trial.source.text);
  }
  return run_command({.words = test_words(command, file),
                      .seconds = trial.request.limits.seconds,
                      .output_bytes = trial.request.limits.output_bytes,
                      .temporary_folder = folder.path(),
                      .working_folder = home});
}

}  // namespace burdiff
