// The Python engine of tools/young, with the slips of a test's choosing.
#pragma once

#include "tests/support/scratch.h"

namespace burdiff::testing {

class YoungEngine : public Scratch {
 protected:
  /// The flags that compare it with the reference.
  static std::string with(const std::string& slips, const std::string& words = "--serve {server}") {
    return " --engines tree,mine --engine \"mine=python3 -B -S -E '$ROOT/tools/young/bur.py' --slips=" +
           slips + " " + words + "\" ";
  }

  /// Expects an exit code of a command with --json, and returns what Python makes of an expression on its
  /// result, `d`.
  std::string ask(int code, const std::string& line, const std::string& expression) const {
    expect_exit(code, line + " --json >result.json");
    return expect_exit(0,
                       "python3 -c " + shell_quote("import json; d = json.load(open('result.json')); print(" +
                                                   expression + ", end='')"));
  }

  const std::string causes_ = "*sorted('+'.join(f['rules']) + ':' + f['kind'] for f in d['findings'])";
};

}  // namespace burdiff::testing
