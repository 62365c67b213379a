#include "props/check.h"

#include <rapidcheck/detail/TestListenerAdapter.h>

#include <cstdlib>
#include <sstream>

namespace burdiff::props {

::testing::AssertionResult holds(const std::function<void()>& property) {
  rc::detail::TestParams parameters = rc::detail::configuration().testParams;
  const char* given = std::getenv("RC_PARAMS");
  if (given == nullptr || std::string_view(given).find("seed=") == std::string_view::npos)
    parameters.seed = 1;
  rc::detail::TestListenerAdapter silent;
  const rc::detail::TestResult result =
      rc::detail::checkTestable([&] { property(); }, rc::detail::TestMetadata{}, parameters, silent);
  if (result.is<rc::detail::SuccessResult>()) return ::testing::AssertionSuccess();
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  return ::testing::AssertionFailure() << "\n" << report.str();
}

}  // namespace burdiff::props
