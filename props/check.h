#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <functional>

namespace burdiff::props {

/// Runs a RapidCheck property. The seed is fixed, unless RC_PARAMS names one.
::testing::AssertionResult holds(const std::function<void()>& property);

}  // namespace burdiff::props
