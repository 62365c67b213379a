// Source text for values, with an eye for the edges of each type.
#pragma once

#include <optional>

#include "engines/burlesque/tree/value.h"
#include "fuzz/kit/random.h"

namespace burdiff::burlesque {

/// `type` is named as in a signature. `consumer` is the built-in that will get the value, if that is known.
std::string any_literal(std::string_view type, std::string_view consumer, Random& random, int depth = 0);

/// Nothing if the value has no literal, as NaN and Pretty values have none.
std::optional<std::string> literal_for(const tree::Value& value);

/// An index into the sequence or just outside it, or else one of its elements, if that has the type.
std::optional<std::string> literal_within(const tree::Value& sequence, std::string_view type, Random& random);

/// A literal equal to the value, or its start or end, or next to it.
std::optional<std::string> literal_near(const tree::Value& value, Random& random);

}  // namespace burdiff::burlesque
