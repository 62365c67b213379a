#pragma once

#include <stdexcept>

namespace burdiff {

/// Something is wrong with the files, the flags or the machine, and not with a program or an engine.
/// The message is one line, fit to show to the user.
class Trouble : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace burdiff
