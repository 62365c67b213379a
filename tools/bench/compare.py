"""Telling a regression from noise."""

import functools
import math
import statistics
from dataclasses import dataclass

from tools.bench.history import Record

SIGNIFICANCE = 0.01
# With fewer, no ordering of the samples is as unlikely as SIGNIFICANCE.
FEWEST_REPETITIONS = 5


@functools.cache
def orderings(m: int, n: int, wins: int) -> int:
    """In how many orderings of m and n samples the first kind is ahead in at most `wins` pairs."""
    if wins < 0:
        return 0
    if m == 0 or n == 0:
        return 1
    return orderings(m - 1, n, wins - n) + orderings(m, n - 1, wins)


def chance_of_being_so_slow(now: list[float], before: list[float]) -> float:
    """The exact one-sided Mann-Whitney U test on speeds. A tie counts against a regression."""
    wins = sum(a >= b for a in now for b in before)
    return orderings(len(now), len(before), wins) / math.comb(len(now) + len(before), len(now))


@dataclass
class Change:
    name: str
    now: float
    before: float | None = None
    p: float = 1

    def is_regression(self, tolerance: float) -> bool:
        """It must be both significant and large: a run shares noise that its repetitions do not show."""
        return self.before is not None and self.p < SIGNIFICANCE and self.before / self.now > 1 + tolerance


def compare(now: Record, before: Record | None) -> list[Change]:
    earlier = before.speedups() if before else {}
    changes = []
    for name, samples in sorted(now.speedups().items()):
        change = Change(name, statistics.median(samples))
        if name in earlier:
            change.before = statistics.median(earlier[name])
            change.p = chance_of_being_so_slow(samples, earlier[name])
        changes.append(change)
    return changes
