#include "fuzz/triage/numbers.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>
#include <map>
#include <numeric>

#include "engines/interface/source.h"
#include "fuzz/kit/near_valid.h"

namespace burdiff {
namespace {

/// A reduced program has few. Looking for them in any other would take a parse for each.
constexpr std::size_t kMostNumbers = 24;

struct Number {
  std::size_t start = 0;
  std::string text;
  /// If it is a whole number of a size that can be counted to.
  std::optional<std::int64_t> whole;
};

Trial with_number(Trial trial, const Number& number, std::int64_t value) {
  trial.source.text.replace(number.start, number.text.size(), std::to_string(value));
  return trial;
}

bool parses(const Language& language, const Trial& trial) {
  try {
    (void)language.read(trial.source);
    return true;
  } catch (const Rejection&) {
    return false;
  }
}

/// The length of the number that `text` begins with, or 0.
std::size_t length_of_number(std::string_view text) {
  std::size_t end = 0;
  const auto take = [&](std::initializer_list<std::string_view> leads) {
    for (const std::string_view lead : leads) {
      const std::size_t digits = end + lead.size();
      if (!text.substr(end).starts_with(lead) || digits >= text.size() ||
          std::isdigit(static_cast<unsigned char>(text[digits])) == 0)
        continue;
      end = std::min(text.find_first_not_of("0123456789", digits), text.size());
      return true;
    }
    return false;
  };
  if (take({"", "-"})) take({"."}), take({"e", "e+", "e-"});
  return end;
}

std::vector<Number> numbers_in(const Language& language, const Trial& trial) {
  constexpr std::int64_t kLargestWhole = 1'000'000;
  const std::string_view text = trial.source.text;
  std::vector<Number> numbers;
  for (std::size_t at = 0, tried = 0; at < text.size() && tried < kMostNumbers; ++at) {
    const std::size_t length = length_of_number(text.substr(at));
    if (length == 0 || (at > 0 && std::isalnum(static_cast<unsigned char>(text[at - 1])) != 0)) continue;
    Number number{at, std::string(text.substr(at, length))};
    std::int64_t value = 0;
    const auto [end, error] = std::from_chars(&text[at], &text[at] + length, value);
    if (error == std::errc{} && end == &text[at] + length && std::abs(value) <= kLargestWhole)
      number.whole = value;
    ++tried;
    if (parses(language, with_number(trial, number, number.whole == 1 ? 2 : 1))) numbers.push_back(number);
    at += length - 1;
  }
  return numbers;
}

/// Tries values in the place of one number, and says what they showed.
class NumberTrial {
 public:
  NumberTrial(const Subject& subject, Runs& runs, const Failure& failure, const Number& number)
      : subject_(subject), runs_(runs), failure_(failure), number_(number) {}

  std::string explain() {
    const std::int64_t value = number_.whole.value_or(3);
    if (number_.whole) fails_[value] = true;
    const std::int64_t far = 4 * std::abs(value) + 29;
    for (const std::int64_t other : {value - 1, value + 1, value + 2, std::int64_t{0}, far}) try_value(other);
    if (values_that(false).empty()) {
      return values_that(true).size() < 3
                 ? ""
                 : fmt::format("can be any: it fails with {}", fmt::join(values_that(true), ", "));
    }
    if (!number_.whole)
      return fmt::format("matters: the program is right with {}", fmt::join(values_that(false), ", "));
    bisect();
    const std::vector<std::int64_t> failing = values_that(true);
    const std::vector<std::int64_t> passing = values_that(false);
    if (failing.size() > 1 && passing.back() == failing.front() - 1)
      return fmt::format("must be {} or more", failing.front());
    if (failing.size() > 1 && passing.front() == failing.back() + 1)
      return fmt::format("must be {} or less", failing.back());
    if (failing.size() == 1)
      return fmt::format("matters: the program is right with {}", fmt::join(passing, ", "));
    return fmt::format("matters: it fails with {}, and is right with {}", fmt::join(failing, ", "),
                       fmt::join(passing, ", "));
  }

 private:
  /// A value says nothing if the program then ends in another way, or fails in another way.
  bool try_value(std::int64_t value) {
    if (fails_.contains(value)) return true;
    Test test = failure_.again();
    test.trial = with_number(failure_.trial, number_, value);
    test.check = Check::full;
    test.hasty = true;
    const Status ending = failure_.dispute.expected.status;
    if (ending == Status::halted)
      test.trial.request.fuel = std::max(test.trial.request.fuel, subject_.kit.fuel);
    const Result result = runs_.run_one(test);
    if (result.reference != ending || (!result.agreed() && !result.shows(failure_.symptom))) return false;
    fails_[value] = !result.agreed();
    return true;
  }

  /// Closes each gap between a failing value and a passing one, if there are at most two such gaps.
  void bisect() {
    std::vector<std::pair<std::int64_t, std::int64_t>> gaps;
    for (auto low = fails_.begin(), high = std::next(low); high != fails_.end(); low = high++) {
      if (low->second != high->second) gaps.emplace_back(low->first, high->first);
    }
    if (gaps.size() > 2) return;
    for (auto [low, high] : gaps) {
      for (std::int64_t middle = std::midpoint(low, high); middle != low && try_value(middle);
           middle = std::midpoint(low, high))
        (fails_[middle] == fails_[low] ? low : high) = middle;
    }
  }

  [[nodiscard]] std::vector<std::int64_t> values_that(bool fail) const {
    std::vector<std::int64_t> values;
    for (const auto& [value, fails] : fails_) {
      if (fails == fail) values.push_back(value);
    }
    return values;
  }

  const Subject& subject_;
  Runs& runs_;
  const Failure& failure_;
  const Number& number_;
  std::map<std::int64_t, bool> fails_;
};

}  // namespace

std::string shape_of(const Language& language, const Failure& failure) {
  // Texts that are refused for one kind of cause have no smallest form.
  if (const auto rejection = failure.is_invalid ? rejection_of(language, failure.trial.source) : std::nullopt)
    return kind_of(*rejection);
  std::string shape = failure.trial.source.text;
  const std::vector<Number> numbers = numbers_in(language, failure.trial);
  for (auto number = numbers.rbegin(); number != numbers.rend(); ++number)
    shape.replace(number->start, number->text.size(), "N");
  std::erase_if(shape, [](char c) { return c == ' ' || c == '\n'; });
  if (failure.symptom.kind != FailureKind::wrong_result) return shape;
  return fmt::format("{} {}", shape, name_of(manner_of(failure.dispute)));
}

std::vector<Trial> with_other_numbers(const Language& language, const Trial& trial, std::size_t most) {
  const std::vector<Number> numbers = numbers_in(language, trial);
  std::vector<Trial> variants;
  for (const std::int64_t step : {1, -1, 2, 3, 5, 14}) {
    for (const Number& number : numbers) {
      if (number.whole && variants.size() < most)
        variants.push_back(with_number(trial, number, *number.whole + step));
    }
  }
  return variants;
}

std::vector<std::string> explain_numbers(const Subject& subject, Runs& runs, const Failure& failure,
                                         std::uint64_t effort) {
  constexpr std::size_t kMostNotes = 8;
  const std::uint64_t start = runs.spent();
  std::vector<std::string> notes;
  for (const Number& number : numbers_in(subject.language, failure.trial)) {
    if (runs.spent() - start >= effort || notes.size() == kMostNotes) break;
    const std::string said = NumberTrial(subject, runs, failure, number).explain();
    Cursor cursor(std::string_view(failure.trial.source.text).substr(0, number.start));
    while (cursor.peek() != Cursor::kEnd) cursor.take();
    if (!said.empty())
      notes.push_back(fmt::format("the {} at {}:{} {}", number.text, cursor.position().line,
                                  cursor.position().column, said));
  }
  return notes;
}

}  // namespace burdiff
