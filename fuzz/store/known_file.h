// The file of known findings. People edit it, so it is changed in place: their comments and fields stay.
#pragma once

#include <filesystem>

#include "engines/registry.h"
#include "fuzz/store/known.h"

namespace burdiff {

/// Throws Trouble.
std::vector<KnownFinding> load_known(const std::filesystem::path& path, const Registry& registry);

/// Drops the entries at these places in the file, and adds others at its end. It makes the file if there is
/// none.
void amend_known(const std::filesystem::path& path, const std::set<std::size_t>& dropped,
                 std::span<const KnownFinding> added);

}  // namespace burdiff
