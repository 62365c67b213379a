#pragma once

#include <string>
#include <string_view>

namespace burdiff {

/// For a comment that is no annotation but was plainly meant as one: how it should begin. Otherwise "".
std::string meant_annotation(std::string_view comment);

/// For a word after `burdiff:` that is no setting but looks like one: that setting's name. Otherwise "".
std::string meant_setting(std::string_view word);

}  // namespace burdiff
