// From "they differ" to what differs, where it was printed and which pass did it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fuzz/oracle/oracle.h"

namespace burdiff {

/// The two contenders that show a disagreement most simply.
struct Dispute {
  std::optional<Contender> witness;  ///< Of the camp held to be right, if there is one.
  Contender suspect;
  Outcome expected;
  Outcome actual;
  Difference difference;

  [[nodiscard]] Lineup lineup() const { return witness ? Lineup{*witness, suspect} : Lineup{suspect}; }
};

/// For an examination whose verdict is `disagree`.
Dispute dispute_of(const Lineup& lineup, const Examination& examination, Profile profile);

/// The last pass of the suspect whose removal cures the disagreement, or "". Switching off an earlier
/// pass often just keeps the faulty one from firing.
std::string blame_pass(Oracle& oracle, const Dispute& dispute, const Trial& trial);

/// Whether the suspect answers differently when asked again.
bool is_flaky(Oracle& oracle, const Dispute& dispute, const Trial& trial, int repeats);

/// A disagreement, ready to be shown or stored. Every string is valid UTF-8.
struct Diagnosis {
  struct Camp {
    static constexpr std::size_t kReach = 400;
    std::vector<std::string> engines;
    std::string status;
    std::string ending;
    /// The output around the first difference, escaped, cut in two where the difference starts.
    std::string output_before;
    std::string output_after;
    std::uint64_t output_bytes = 0;
  };

  std::vector<Camp> camps;  ///< The first is held to be right.
  std::string engine;       ///< The suspect's name.
  std::string aspect;
  std::uint64_t index = 0;
  std::string summary;
  Position position;  ///< Of the instruction that printed the byte, or trapped.
  std::string excerpt;
  std::string pass;
  bool flaky = false;
};

/// A camp with no engines yet, whose output is cut at `byte`.
Diagnosis::Camp describe_camp(const Outcome& outcome, std::size_t byte);

Diagnosis diagnose(Oracle& oracle, const Lineup& lineup, const Trial& trial, const Examination& examination);

}  // namespace burdiff
