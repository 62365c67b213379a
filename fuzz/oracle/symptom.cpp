#include "fuzz/oracle/symptom.h"

#include <array>
#include <sstream>

#include "engines/process/source_place.h"

namespace burdiff {
namespace {

constexpr std::array kKindNames{"wrong-result", "crash", "hang", "build-failure"};
constexpr std::array kMannerNames{"other-output", "too-little", "too-much", "ending", "state"};

/// The text without what stands between quotation marks. An apostrophe inside a word opens nothing.
std::string without_quotations(std::string_view text) {
  std::string rest;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    const bool opens = (c == '\'' || c == '"' || c == '`') &&
                       (at == 0 || std::isalnum(static_cast<unsigned char>(text[at - 1])) == 0);
    if (!opens) {
      rest += c;
      continue;
    }
    // What is quoted may hold the mark itself, so it ends only at one that ends a word.
    const auto closes = [&](std::size_t end) {
      return (text[end] == c || (c == '`' && text[end] == '\'')) &&
             (end + 1 == text.size() || std::string_view(" .,:;)]").find(text[end + 1]) != text.npos);
    };
    while (++at < text.size() && !closes(at)) {
    }
  }
  return rest;
}

/// Numbers, paths and the names that our programs use are short, or hold a digit, a slash or a sign.
bool is_steady(std::string_view word) {
  const auto is_letter = [](unsigned char c) { return std::isalpha(c) != 0; };
  const auto is_plain = [&](char c) {
    return is_letter(c) || std::string_view("_-.:'()$<>").find(c) != word.npos;
  };
  const bool spells_number =
      word == "NaN" || word == "nan" || word == "inf" || word == "Infinity" || word == "infinity";
  return std::count_if(word.begin(), word.end(), is_letter) > 2 &&
         std::all_of(word.begin(), word.end(), is_plain) && !spells_number;
}

}  // namespace

std::string_view name_of(FailureKind kind) { return kKindNames[static_cast<std::size_t>(kind)]; }

std::optional<FailureKind> failure_kind_named(std::string_view name) {
  const auto* found = std::find(kKindNames.begin(), kKindNames.end(), name);
  if (found == kKindNames.end()) return std::nullopt;
  return static_cast<FailureKind>(found - kKindNames.begin());
}

CrashSignature CrashSignature::of(const Outcome& crashed) {
  constexpr int kMostWords = 16;
  const std::size_t colon = std::min(crashed.message.find(':'), crashed.message.size());
  std::string text = crashed.message.substr(0, colon);
  const std::string said = crashed.message.substr(std::min(colon + 1, crashed.message.size()));
  // Run-times add what they happened to be doing when the stack ran out.
  for (const char* phrase : {"recursion depth", "StackOverflow", "stack-overflow", "call stack size"}) {
    if (said.find(phrase) != said.npos) return CrashSignature(text + ": the native stack overflowed");
  }
  std::istringstream words(without_quotations(said));
  int count = 0;
  for (std::string word; count < kMostWords && words >> word;) {
    word.erase(word.find_last_not_of(".,:;!?)]") + 1);
    word.erase(0, word.find_first_not_of("([-"));
    if (is_steady(word)) text += (count++ == 0 ? ": " : " ") + word;
  }
  return CrashSignature(text, source_place_in(said));
}

Symptom symptom_of(const Dispute& dispute) {
  const std::string& engine = dispute.suspect.name;
  if (dispute.actual.status == Status::crashed)
    return {engine, dispute.actual.cause == kBuildFailure ? FailureKind::build : FailureKind::crash,
            CrashSignature::of(dispute.actual)};
  return {engine, dispute.actual.status == Status::timed_out ? FailureKind::hang : FailureKind::wrong_result};
}

std::string_view name_of(Manner manner) { return kMannerNames[static_cast<std::size_t>(manner)]; }

std::optional<Manner> manner_named(std::string_view name) {
  const auto* found = std::find(kMannerNames.begin(), kMannerNames.end(), name);
  if (found == kMannerNames.end()) return std::nullopt;
  return static_cast<Manner>(found - kMannerNames.begin());
}

Manner manner_of(const Dispute& dispute) {
  if (dispute.difference.aspect == Aspect::state) return Manner::state;
  if (dispute.difference.aspect != Aspect::output) return Manner::ending;
  const auto is_part = [](const std::string& part, const std::string& whole) {
    const std::size_t same = std::ranges::mismatch(part, whole).in1 - part.begin();
    return part.size() < whole.size() && whole.ends_with(std::string_view(part).substr(same));
  };
  if (is_part(dispute.actual.output, dispute.expected.output)) return Manner::too_little;
  return is_part(dispute.expected.output, dispute.actual.output) ? Manner::too_much : Manner::other_output;
}

}  // namespace burdiff
