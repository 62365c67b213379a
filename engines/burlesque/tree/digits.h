// The decimal digits of a Double.
#pragma once

#include <string>

namespace burdiff::burlesque::tree {

/// The fewest digits that lie strictly between the midpoints to its neighbours, without an exponent.
std::string show_double(double number);

/// Those digits, rounded half to even to so many decimals.
std::string show_fixed(double number, std::size_t decimals);

}  // namespace burdiff::burlesque::tree
