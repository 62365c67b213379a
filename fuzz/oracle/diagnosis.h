// From "they differ" to what differs, and where it was printed.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fuzz/oracle/oracle.h"

namespace burdiff {

/// The two contenders that show a disagreement most simply.
struct Dispute {
  std::optional<Contender> trusted;  ///< Of the camp held to be right, if there is one.
  Contender suspect;
  Outcome expected;
  Outcome actual;
  Difference difference;

  [[nodiscard]] Lineup lineup() const { return trusted ? Lineup{*trusted, suspect} : Lineup{suspect}; }
};

/// One for each engine that is held to be wrong. There is one at least if the verdict is `disagree`.
std::vector<Dispute> disputes_of(const Lineup& lineup, const Examination& examination, Profile profile);

/// The first instruction after which the suspect's state was seen to be wrong.
struct Parting {
  Position position;
  std::string instruction;
  /// Which run of that instruction it was, from 1, and how many calls had been made.
  std::uint64_t time = 1;
  std::uint64_t calls = 0;
  /// Both states, as "NAME = VALUE, ...".
  std::string expected;
  std::string actual;
};

/// A disagreement, ready to be shown or stored. Every string is valid UTF-8.
struct Diagnosis {
  struct Camp {
    static constexpr std::size_t kReach = 400;
    std::vector<std::string> engines;
    Status status = Status::halted;
    std::string ending;
    /// The output around the first difference, escaped, cut in two where the difference starts.
    std::string output_before;
    std::string output_after;
    std::uint64_t output_bytes = 0;
    /// Of an engine that is a process, or took one down.
    std::optional<int> exit_code;
    std::string signal;
    std::string errors;  ///< The end of standard error, escaped.
  };

  std::vector<Camp> camps;  ///< The first is held to be right.
  std::string engine;       ///< The suspect's name.
  Difference difference;
  std::string summary;
  Position position;  ///< Of the instruction that printed the byte, or trapped.
  std::string excerpt;
  std::string pass;
  bool flaky = false;
  /// A server that is right in a fresh process.
  bool leftover_state = false;
  std::optional<Parting> parting;
};

/// A camp with no engines yet, whose output is cut at `byte`.
Diagnosis::Camp describe_camp(const Outcome& outcome, std::size_t byte);

/// What the examination showed, and where. It runs the reference alone.
Diagnosis describe_dispute(Oracle& oracle, const Lineup& lineup, const Trial& trial,
                           const Examination& examination, const Dispute& dispute);

}  // namespace burdiff
