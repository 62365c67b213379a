"""Telling a regression from noise."""

import functools
import math
import statistics
from collections.abc import Sequence
from dataclasses import dataclass

from tools.bench.history import Record

SIGNIFICANCE = 0.01
# With fewer, no ordering of the samples is as unlikely as SIGNIFICANCE.
FEWEST_REPETITIONS = 5
# Counts of instructions repeat to a small part of this.
INSTRUCTION_TOLERANCE = 0.03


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
    # How many more instructions it takes, as a share.
    instructions: float | None = None

    def is_regression(self, tolerance: float) -> bool:
        """A time must be both significant and large: a run shares noise that its repetitions do not show."""
        slower = self.before is not None and self.p < SIGNIFICANCE and self.before / self.now > 1 + tolerance
        return slower or (self.instructions or 0) > INSTRUCTION_TOLERANCE


def compare(now: Record, before: Sequence[Record]) -> list[Change]:
    """Each figure is set against the first of `before` that has one."""
    speedups = {name: samples for record in reversed(before) for name, samples in record.speedups().items()}
    counts = {name: count for record in reversed(before) for name, count in record.instructions.items()}
    changes = []
    for name, samples in sorted(now.speedups().items()):
        change = Change(name, statistics.median(samples))
        if name in speedups:
            change.before = statistics.median(speedups[name])
            change.p = chance_of_being_so_slow(samples, speedups[name])
        if name in counts and name in now.instructions:
            change.instructions = now.instructions[name] / counts[name] - 1
        changes.append(change)
    return changes
