// Runs tests, and judges what their assertions wrote.
#include <fmt/core.h>

#include "engines/typed_bur/syntax/linking/link.h"
#include "engines/typed_bur/syntax/parser.h"

namespace burdiff::typed_bur {
namespace {

/// A value comes off the stack low byte first.
int take_value(std::string_view& output, const Assertion& assertion) {
  int value = 0;
  for (std::size_t i = 0; i < assertion.bytes; ++i) value |= static_cast<unsigned char>(output[i]) << (8 * i);
  output.remove_prefix(assertion.bytes);
  if (assertion.type->name == "I8") return static_cast<std::int8_t>(value);
  return assertion.type->name == "I16" ? static_cast<std::int16_t>(value) : value;
}

/// `printed` is what the test wrote since it began, or since its last stdout-eq.
std::string judge(const Assertion& assertion, std::string_view& output, std::string& printed) {
  if (assertion.type == nullptr) {
    const std::string& expected = assertion.form->inside.back().meaning;
    const std::string found = std::exchange(printed, {});
    return found == expected
               ? ""
               : fmt::format(R"(expected the output "{}", but found "{}")", escape(expected), escape(found));
  }
  const int expected = take_value(output, assertion);
  const int found = take_value(output, assertion);
  if (assertion.form->inside[1].is("eq"))
    return found == expected ? "" : fmt::format("expected {}, but found {}", expected, found);
  return found != expected ? "" : fmt::format("expected anything but {}", expected);
}

/// The end of a test's output, which is nearest to what went wrong.
std::string shown(std::string_view output) {
  constexpr std::size_t kMost = 2000;
  return output.size() <= kMost ? escape(output) : "..." + escape(output.substr(output.size() - kMost));
}

TestResult judge(const Unit& unit, const Instance& test, const Outcome& outcome) {
  TestResult result{.name = test.name->is(Form::Kind::string) ? test.name->meaning : test.name->text,
                    .position = test.name->position};
  std::string_view output = outcome.output;
  std::string printed;
  std::string all_printed;
  bool has_ended = false;
  const auto failing = [&](const std::string& why) {
    result.failure =
        why + (all_printed.empty() ? "" : fmt::format(R"(; it printed "{}")", shown(all_printed)));
    return result;
  };
  for (std::size_t mark = 0; (mark = output.find(kAssertionMark)) != std::string_view::npos;) {
    printed += output.substr(0, mark);
    all_printed += output.substr(0, mark);
    output.remove_prefix(mark + kAssertionMark.size());
    if (output.size() < 2) break;
    const std::size_t number =
        static_cast<unsigned char>(output[0]) * 256U + static_cast<unsigned char>(output[1]);
    output.remove_prefix(2);
    has_ended = has_ended || number == (test.has_an_end ? kTheEnd : kNearTheEnd);
    if (number >= unit.assertions.size() || output.size() < 2 * unit.assertions[number].bytes) continue;
    const Assertion& assertion = unit.assertions[number];
    const bool shows_all = assertion.type == nullptr && printed == all_printed;
    const std::string why = judge(assertion, output, printed);
    if (why.empty()) continue;
    result.position = assertion.form->position;
    if (shows_all) all_printed.clear();
    return failing(why);
  }
  for (const Fact& fact : outcome.state) {
    const auto* state = std::get_if<std::uint64_t>(&fact.value);
    if (fact.name != "system state" || state == nullptr || (*state & 0x7F) == 0) continue;
    result.failure = "it panicked: " + shown(all_printed + std::string(output));
    return result;
  }
  all_printed += output;
  if (outcome.status != Status::halted)
    return failing(fmt::format("it ended in {} {}", name_of(outcome.status), outcome.cause));
  return has_ended ? result : failing("it halted or returned before its end");
}

}  // namespace

std::vector<TestResult> run_tests(const Source& source, Engine& engine, const Request& request) {
  const std::unique_ptr<Unit> checked = check_unit(source, Roots::tests);
  Unit& unit = *checked;
  std::vector<TestResult> results;
  results.reserve(unit.tests.size());
  for (const Instance* test : unit.tests) {
    results.push_back(judge(unit, *test, run_captured(engine, link(unit, *test), request)));
    if (test->name->source != &source) results.back().module = *test->name->source;
  }
  return results;
}

}  // namespace burdiff::typed_bur
