// A folder of a test's own, and the built commands run inside it.
#pragma once

#include <gmock/gmock.h>

#include "engines/interface/source.h"
#include "engines/process/command.h"
#include "engines/process/files.h"

namespace burdiff::testing {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define BURDIFF_SANITIZED
#endif
#endif

class Scratch : public ::testing::Test {
 protected:
  Scratch() { make_folders(path("tmp")); }

  [[nodiscard]] std::filesystem::path path(const std::string& name) const { return folder_.path() / name; }

  void write(const std::string& name, std::string_view bytes) const { write_result_file(path(name), bytes); }
  [[nodiscard]] std::string read(const std::string& name) const { return read_file(path(name)); }

  void script(const std::string& name, const std::string& body) const {
    write(name, "#!/bin/sh\n" + body + "\n");
    std::filesystem::permissions(path(name), std::filesystem::perms::owner_all);
  }

  /// `bur` and `burdiff` are on the path, and $ROOT is the checkout.
  [[nodiscard]] Completion shell(const std::string& line, const std::string& input = "") const {
    const std::string setting = "export PATH=" + shell_quote(BURDIFF_BIN_DIR) +
                                ":\"$PATH\" ROOT=" + shell_quote(BURDIFF_SOURCE_DIR) +
                                "; unset GITHUB_ACTIONS GITHUB_STEP_SUMMARY; ";
    return run_command({.words = {"bash", "-c", setting + line},
                        .input = input,
                        .seconds = 720,
                        .output_bytes = 64 << 20,
                        .temporary_folder = path("tmp"),
                        .working_folder = folder_.path()});
  }

  /// Expects an exit code, and returns standard output and error together.
  std::string expect_exit(int code, const std::string& line, const std::string& input = "") const {
    const Completion completion = shell("{ " + line + "\n} 2>&1", input);
    EXPECT_EQ(completion.describe(), "exited with code " + std::to_string(code))
        << line << "\n"
        << completion.output.substr(0, 4000);
    return completion.output;
  }

 private:
  TemporaryFolder folder_;
};

}  // namespace burdiff::testing
