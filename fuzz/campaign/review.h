// What has become of stored findings. Each start runs their programs on the engines as they are now.
#pragma once

#include "fuzz/campaign/casebook.h"

namespace burdiff {

/// Runs the program of each known finding. One that passes is recorded as fixed. One that fails as it did
/// gives the campaign its cause, which is then avoided from the first program on. `left` counts down to 0.
void review_known(Casebook& casebook, std::size_t& left);

/// The same for the witnesses of earlier starts, by their file names. One that passes is retired, and one
/// whose cause does not stand any longer is examined afresh.
void review_witnesses(Casebook& casebook, const std::vector<std::string>& files, bool engines_changed,
                      std::size_t& left);

}  // namespace burdiff
