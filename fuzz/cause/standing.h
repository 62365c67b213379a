// The conformance table: how each of a language's rules fared.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace burdiff {

enum class Standing : std::uint8_t {
  holds,
  fails,         ///< It is the proved cause of a finding.
  blocked,       ///< Its probes need another rule, which fails.
  unsupported,   ///< The engine says that it lacks it.
  avoided,       ///< The user does.
  inconclusive,  ///< Its probes met a limit, or failed for a reason that it has not earned.
  not_portable,
  untested,
};

inline constexpr std::array<const char*, 8> kStandingNames{
    "holds", "fails", "blocked", "unsupported", "avoided", "inconclusive", "not-portable", "untested"};

inline std::string_view name_of(Standing standing) {
  return kStandingNames[static_cast<std::size_t>(standing)];
}

struct RuleResult {
  std::string rule;
  Standing standing = Standing::untested;
  std::string blocked_by;
  /// For one that fails, the keys of the causes.
  std::vector<std::string> causes;
};

}  // namespace burdiff
