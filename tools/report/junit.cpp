#include "tools/report/junit.h"

#include <fmt/core.h>

#include <array>

#include "tools/report/markup.h"

namespace burdiff {
namespace {

/// GitLab shows an element's text, and not its message.
std::string text_of(const JunitCase& test) {
  if (test.details.find(test.message) != std::string::npos) return test.details;
  return test.details.empty() ? test.message : test.message + "\n" + test.details;
}

}  // namespace

std::string junit_xml(const std::string& suite, const std::vector<JunitCase>& cases) {
  constexpr std::array<std::string_view, 4> kElements{"", "failure", "error", "skipped"};
  std::array<int, kElements.size()> counts{};
  double seconds = 0;
  std::string body;
  for (const JunitCase& test : cases) {
    const auto result = static_cast<std::size_t>(test.result);
    ++counts[result];
    seconds += test.seconds;
    body += fmt::format(R"(    <testcase classname="{}" name="{}" time="{:.3f}")", markup_text(suite),
                        markup_text(test.name), test.seconds);
    body += result == 0
                ? "/>\n"
                : fmt::format(">\n      <{0} message=\"{1}\">{2}</{0}>\n    </testcase>\n", kElements[result],
                              markup_text(test.message), markup_text(text_of(test)));
  }
  // The schema that Jenkins checks, junit-10.xsd, allows `skipped` on a suite alone.
  const std::string totals = fmt::format(R"(tests="{}" failures="{}" errors="{}" time="{:.3f}")",
                                         cases.size(), counts[1], counts[2], seconds);
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites {0}>
  <testsuite name="{1}" {0} skipped="{3}">
{2}  </testsuite>
</testsuites>
)",
                     totals, markup_text(suite), body, counts[3]);
}

}  // namespace burdiff
