// burdiff's commands, run in a child process on the built-in engines and a faulty one.
#pragma once

#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>

#include "engines/process/command.h"
#include "tests/support/faulty.h"
#include "tests/support/scratch.h"
#include "tools/burdiff/command.h"

namespace burdiff::testing {

inline void respell(std::string& text, std::string_view from, std::string_view to) {
  if (const std::size_t at = text.find(from); at != std::string::npos) text.replace(at, from.size(), to);
}

class CampaignCommands : public Scratch {
 protected:
  /// Expects an exit code, and returns standard output. `line` is split at spaces.
  std::string burdiff(int code, const Fault& fault, const std::string& line, bool on_github = false) const {
    std::fflush(nullptr);
    const pid_t child = fork();
    if (child == 0) {
      std::filesystem::current_path(path(""));
      if (std::freopen("printed", "w", stdout) == nullptr) _exit(99);
      setenv("GITHUB_ACTIONS", on_github ? "true" : "", 1);
      setenv("GITHUB_STEP_SUMMARY", on_github ? "summary" : "", 1);
      std::vector<std::string> words = split_words("burdiff " + line);
      std::vector<char*> arguments;
      arguments.reserve(words.size());
      for (std::string& word : words) arguments.push_back(word.data());
      const int result =
          burdiff_main(with_faulty_engine(fault), static_cast<int>(arguments.size()), arguments.data());
      std::fflush(nullptr);
      _exit(result);
    }
    int status = 0;
    waitpid(child, &status, 0);
    EXPECT_EQ(status, code << 8) << line << "\n" << read("printed");
    return read("printed");
  }

  const std::string fuzz_ = "fuzz --engines tree,vm:O0,faulty:O0 --runs 1500 ";
};

}  // namespace burdiff::testing
