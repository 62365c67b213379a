#include "props/check.h"

#include <rapidcheck/detail/TestListenerAdapter.h>

#include <cstdlib>
#include <sstream>

namespace burdiff::props {

::testing::AssertionResult holds(const std::function<void()>& property) {
  // RapidCheck reads its settings once, from the environment alone.
  const char* given = std::getenv("RC_PARAMS");
  const std::string settings = given != nullptr ? given : "";
  if (settings.find("seed=") == std::string::npos) setenv("RC_PARAMS", ("seed=1 " + settings).c_str(), 1);
  rc::detail::TestListenerAdapter silent;
  const rc::detail::TestResult result = rc::detail::checkTestable(
      [&] { property(); }, rc::detail::TestMetadata{}, rc::detail::configuration().testParams, silent);
  if (result.is<rc::detail::SuccessResult>()) return ::testing::AssertionSuccess();
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  return ::testing::AssertionFailure() << "\n" << report.str();
}

}  // namespace burdiff::props
