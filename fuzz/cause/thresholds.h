// How much evidence earns a rule the blame. How many runs may be spent on getting it is in fuzz/run/effort.h.
#pragma once

#include <cstddef>

namespace burdiff::threshold {

/// Of the probes that use a rule, the share that must fail. It is not all of them, since a probe of another
/// rule may use this one without showing its effect.
inline constexpr double kProbesFailing = 0.8;

/// A rule whose own probes fail needs only more failures than passes among the others, or this many of its
/// own with no pass: its own are the ones written to show its effect.
inline constexpr std::size_t kOwnProbesFailing = 2;

/// Fewer fresh programs than this, generated or varied, cannot overrule the probes.
inline constexpr std::size_t kFewestToOverrule = 4;

/// If less than this share of the fresh programs that use a rule fail, its probes failed by chance. It is low
/// because a generated program does not show the effect of all that it uses.
inline constexpr double kFreshFailing = 0.5;

/// Where no probe speaks for a rule, or where a rewritten program uses it and passes, "nearly all" generated
/// programs that use it must fail: this share, of at least so many. A bug that strikes half of a rule's users
/// gets through 3 times in 1000.
inline constexpr double kNearlyAll = 0.9;
inline constexpr std::size_t kFewestGenerated = 12;

/// And of the generated programs that do not use it, at most this share may fail. Otherwise the engine fails
/// whatever it is given.
inline constexpr double kControlsFailing = 0.34;

}  // namespace burdiff::threshold
