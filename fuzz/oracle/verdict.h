// Comparing outcomes, and judging who stands against whom. Nothing here runs anything.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "fuzz/oracle/lineup.h"

namespace burdiff {

/// How much of an outcome counts.
enum class Profile : std::uint8_t {
  exact,     ///< All that the language's rules define.
  portable,  ///< Output alone, with CRLF read as LF.
};

/// In what two outcomes differ. `message` is for a rejection that is not worded as its file expects.
enum class Aspect : std::uint8_t { crash, hang, output, status, trap, message, state };

struct Difference {
  Aspect aspect = Aspect::status;
  /// The byte of the output, or the element of the fact.
  std::size_t index = 0;
  std::string fact;  ///< The part of the state.

  /// The aspect, or the fact.
  [[nodiscard]] std::string name() const;
  static Difference named(const std::string& name, std::size_t index);
};

/// The first thing that tells two outcomes apart. What only one of them reports is no difference.
std::optional<Difference> compare(const Outcome& a, const Outcome& b, Profile profile = Profile::exact);

enum class Verdict : std::uint8_t { agree, disagree, inconclusive };

std::string_view name_of(Verdict verdict);

struct Judgement {
  Verdict verdict = Verdict::agree;
  /// On disagreement, the contenders by index, grouped by what they said. The first camp is held to be right.
  /// It is empty if every engine crashed.
  std::vector<std::vector<std::size_t>> camps;
};

/// The camp with the most independently written engines comes first; the earlier contender breaks a tie.
Judgement judge(const Lineup& lineup, std::span<const Outcome> outcomes, Profile profile = Profile::exact);

/// "halted", "trapped (stack-underflow at 3:7)", "crashed (was killed by SIGSEGV)", ...
std::string describe_ending(const Outcome& outcome);

}  // namespace burdiff
