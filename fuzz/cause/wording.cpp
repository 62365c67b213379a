#include "fuzz/cause/wording.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <bit>

namespace burdiff {
namespace {

std::string what_was_seen(const Cause& cause, Manner manner) {
  constexpr std::array kManners{"prints the wrong thing", "prints too little", "prints too much",
                                "ends in the wrong way", "leaves the wrong final state"};
  const CrashSignature& crash = cause.symptom.crash;
  if (cause.symptom.kind == FailureKind::hang) return "hangs";
  if (cause.symptom.kind == FailureKind::build) return "fails to build";
  if (cause.symptom.kind == FailureKind::crash)
    return crash.place().empty() ? "crashes" : "crashes at " + crash.place();
  // A rule's programs go wrong in all manners.
  return cause.basis() == Basis::rule ? "gives a wrong result" : kManners[static_cast<std::size_t>(manner)];
}

}  // namespace

std::string rules_in_words(const RuleTable& table, const RuleSet& rules) {
  std::string words;
  for (const RuleId rule : rules.ids()) words += (words.empty() ? "" : ", and ") + table[rule].words;
  return words;
}

std::string rewrites_in_words(const Kit& kit, RewriteSet rewrites) {
  constexpr int kMostNamed = 2;
  std::string words;
  for (int named = 0; rewrites != 0 && named < kMostNamed; ++named, rewrites &= rewrites - 1)
    words += (words.empty() ? "" : ", or when ") + kit.rewrites[std::countr_zero(rewrites)].words;
  const int others = std::popcount(rewrites);
  if (others == 0) return words;
  return fmt::format("{}, or with {} other rewrite{}", words, others, others == 1 ? "" : "s");
}

std::string earlier_passes_in_words(const Cause& cause) {
  const bool is_one = cause.earlier_passes.size() == 1;
  return fmt::format(
      "it is also right when {}'{}' is off, so the bug may lie there and only show where '{}' fires",
      is_one ? "" : "any of ", fmt::join(cause.earlier_passes, "', '"), cause.pass);
}

std::string passes_off_in_words(const std::vector<std::string>& passes) {
  return fmt::format("this program shows the bug with '{}' off, as the command to reproduce it has {}",
                     fmt::join(passes, "' and '"), passes.size() == 1 ? "it" : "them");
}

std::string title_of(const Cause& cause, Manner manner) {
  const std::string& engine = cause.symptom.engine;
  const std::string seen = what_was_seen(cause, manner);
  const std::string how = cause.mark == Mark::flaky ? seen + ", and is flaky" : seen;
  switch (cause.basis()) {
    case Basis::pass: return fmt::format("{}; right when the pass '{}' is off", how, cause.pass);
    case Basis::rule: return fmt::format("{}: {}", cause.words, how);
    case Basis::rewrites: return fmt::format("{}; right when {}", how, cause.words);
    case Basis::none: break;
  }
  const std::string& crash = cause.symptom.crash.text();
  const std::string told = crash.empty() ? seen : fmt::format("{} ({})", seen, crash);
  if (cause.mark == Mark::leftover_state)
    return fmt::format("{} keeps state from an earlier program: it {}, but is right in a fresh process",
                       engine, told);
  if (cause.mark == Mark::flaky)
    return fmt::format("{} is flaky: it {}, but not in the same way each time", engine, told);
  if (cause.proof == Proof::unfinished)
    return fmt::format("{} {}; the time was up before its cause was found", engine, told);
  return fmt::format("{} {}; no cause was found", engine, told);
}

}  // namespace burdiff
