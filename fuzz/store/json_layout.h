// Edits to the text of a JSON object that leave all else as it was written, comments too. The text must be
// valid.
#pragma once

#include <set>
#include <string>
#include <vector>

namespace burdiff {

/// With another value for one of the object's own members.
std::string with_member_replaced(const std::string& text, std::string_view name, std::string_view value);

/// With an empty array of this name after its "version", unless it has such a member already.
std::string with_array_member(const std::string& text, std::string_view name);

/// The member is an array. It loses the elements at these places, and gains others at its end.
std::string with_array_amended(const std::string& text, std::string_view name,
                               const std::set<std::size_t>& dropped, const std::vector<std::string>& added);

}  // namespace burdiff
