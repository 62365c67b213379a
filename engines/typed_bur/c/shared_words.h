// Most programs print with the same few words of the library, and those make up nearly half of their C. So a
// file that holds many programs has each such word once.
#pragma once

#include <map>

#include "engines/typed_bur/c/plan.h"

namespace burdiff::typed_bur::c {

/// The C names of a program's functions.
struct FunctionNames {
  std::vector<std::string> names;
  /// Whether the file already holds the function, under that name.
  std::vector<bool> is_written;
};

/// One file's words. The caller must write every function that it is told is not yet written.
class SharedWords {
 public:
  /// New names start with the prefix.
  FunctionNames name_functions(const Plan& plan, const std::string& prefix);

 private:
  /// The key is all that a function's C depends on: its steps, with the names of its callees.
  std::map<std::string, std::string> names_by_key_;
};

}  // namespace burdiff::typed_bur::c
