// The rules that show in a program's text, before types are known.
#pragma once

#include "fuzz/typed_bur/sightings.h"

namespace burdiff::typed_bur {

/// `input` counts where the text sets a vector to read it.
void mark_spelling(const Source& source, std::string_view input, Sightings& seen);

}  // namespace burdiff::typed_bur
