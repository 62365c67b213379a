#include "props/check.h"

#include <rapidcheck/detail/TestListenerAdapter.h>

#include <cstdlib>
#include <sstream>

namespace burdiff::props {

::testing::AssertionResult holds(const std::function<void()>& property) {
  rc::detail::Configuration defaults;
  defaults.testParams.seed = 1;
  const char* given = std::getenv("RC_PARAMS");
  const rc::detail::TestParams parameters =
      rc::detail::configFromString(given != nullptr ? given : "", defaults).testParams;
  rc::detail::TestListenerAdapter silent;
  const rc::detail::TestResult result =
      rc::detail::checkTestable([&] { property(); }, rc::detail::TestMetadata{}, parameters, silent);
  if (result.is<rc::detail::SuccessResult>()) return ::testing::AssertionSuccess();
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  return ::testing::AssertionFailure() << "\n" << report.str();
}

}  // namespace burdiff::props
