// The amounts of evidence that `burdiff bench` asks for, each with its reason.
#pragma once

#include <cstdint>

namespace burdiff::speed {

/// A shorter time is mostly page faults and cold caches.
inline constexpr double kLeastSeconds = 0.0005;
/// A run that is sampled should outlast a compiler's warm-up and a few of the scheduler's slices.
inline constexpr double kSampleSeconds = 0.012;

/// An engine in our process has no heap of its own that could grow by chance. A run-time such as node's grows
/// by some megabytes when its compiler starts.
inline constexpr std::uint64_t kLinkedMemoryNoise = 512 << 10;
inline constexpr std::uint64_t kProcessMemoryNoise = 6 << 20;
/// Memory that grows is a regression only if it would have grown by this much at the standard's size.
inline constexpr double kPlainMemoryGrowth = 24 << 20;

/// Ten times the size may take up to 10^1.7 = 50 times as long and still be linear, because data outgrows the
/// caches.
inline constexpr double kLargestLinearExponent = 1.7;
/// A worse class of time is a regression only if the standard's largest size would take this many times as
/// long, so that a curve on the border of two classes raises no alarm.
inline constexpr double kPlainSlowdown = 4;
/// Where a native stack overflows varies severalfold with what has been compiled by then.
inline constexpr double kDepthVariation = 4;

/// With fewer samples on each side, no ordering of them is as unlikely as kSignificance.
inline constexpr int kFewestRepetitions = 5;
inline constexpr int kMostRepetitions = 15;
inline constexpr double kSignificance = 0.01;
/// A whole run shares noise that its samples do not show, so a slowdown must also be larger than this share.
inline constexpr double kTolerance = 0.3;
/// Counts of instructions repeat to a small part of this share.
inline constexpr double kInstructionTolerance = 0.03;

/// Twins that an engine treats alike differ by up to about 2 times, as they do on the reference.
inline constexpr double kTwinGap = 4;
/// A filed pair must differ this much with the engine's start included, so that anybody can see it with
/// `time`.
inline constexpr double kGapByHand = 3.5;

}  // namespace burdiff::speed
