#include "fuzz/oracle/annotation_slips.h"

#include <algorithm>
#include <cctype>

#include "fuzz/oracle/edit_distance.h"

namespace burdiff {
namespace {

bool is_near(std::string_view word, std::string_view meant) {
  return word.size() < 20 && edits_between(word, meant) <= 2;
}

/// Takes the next run of letters, hyphens and underscores, in lower case.
std::string take_word(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t:"), text.size()));
  std::string word;
  for (; !text.empty() &&
         (std::isalpha(static_cast<unsigned char>(text[0])) != 0 || text[0] == '-' || text[0] == '_');
       text.remove_prefix(1))
    word += static_cast<char>(std::tolower(static_cast<unsigned char>(text[0])));
  return word;
}

std::string meant_expectation(const std::string& first, std::string_view rest, bool has_colon) {
  if (first == "expect" && has_colon) return "expect halted:";
  const std::string second = take_word(rest);
  // Prose may say "expected trapped runs" or "expect more of it", but hardly with a colon just after.
  const std::string_view up_to_colon = rest.substr(0, rest.find(':'));
  has_colon = has_colon || (up_to_colon.size() < rest.size() && std::ranges::count(up_to_colon, ' ') <= 2);
  for (const std::string status : {"halted", "trapped", "out-of-fuel", "rejected"}) {
    const bool is_like = is_near(second, status) || second.starts_with(status.substr(0, 4)) ||
                         (second == "out" && status.starts_with("out") && rest.starts_with(" of fuel"));
    if (has_colon ? is_like && !second.starts_with("outp") : first == "expect" && second == status)
      return "expect " + status + ":";
  }
  return second != "more" && second.size() >= 3 && is_near(second, "more") && second[0] == 'm' &&
                 rest.starts_with(':')
             ? "expect more:"
             : "";
}

}  // namespace

std::string meant_annotation(std::string_view comment) {
  const std::string first = take_word(comment);
  if (is_near(first, "expect") && first != "except")
    return meant_expectation(first, comment, comment.starts_with(':'));
  if (!is_near(first, "burdiff")) return "";
  const std::string second = take_word(comment);
  if (is_near(second, "input") && comment.starts_with(':')) return "burdiff input:";
  return comment.starts_with('=') && !meant_setting(second + "=").empty() ? "burdiff:" : "";
}

std::string meant_setting(std::string_view word) {
  const std::string name = take_word(word);
  for (const char* setting : {"seed", "fuel", "encoding"}) {
    if (word.starts_with('=') ? is_near(name, setting) : name == setting && word.starts_with(':'))
      return setting;
  }
  return "";
}

}  // namespace burdiff
