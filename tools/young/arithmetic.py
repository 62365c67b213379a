"""Coins, division and comparison. `a` was the top of the stack, and `b` the value beneath it."""
from .slips import Slips

MASK = (1 << 64) - 1


class Coins:
    """SplitMix64, a bit at a time."""

    def __init__(self, seed: int, slips: Slips) -> None:
        self.state = seed
        self.slips = slips
        self.word = 0
        self.spent = 0

    def toss(self) -> float:
        bit = self.spent % 64
        if bit == 0 and not (self.spent and 'one-coin-word' in self.slips):
            word = self.state = (self.state + 0x9E3779B97F4A7C15) & MASK
            word = (word ^ word >> 30) * 0xBF58476D1CE4E5B9 & MASK
            word = (word ^ word >> 27) * 0x94D049BB133111EB & MASK
            self.word = word ^ word >> 31
        self.spent += 1
        return 1.0 if self.word >> bit & 1 else -1.0


def divide(kind: str, a: float, b: float, coins: Coins, slips: Slips) -> float:
    if a == 0:
        return b + coins.toss()
    if kind == '`':
        return b / a
    if b == 0:
        return a + coins.toss()
    return b / a if 'unreversed-division' in slips else a / b


def holds(kind: str, a: float, b: float, slips: Slips) -> bool:
    if kind == '=':
        # CPython shares only the small integers, so `is` works for them alone.
        if 'identical-integers' in slips and a.is_integer() and not -5 <= a <= 256:
            return False
        return a == b
    if kind == '(':
        return a > b
    if kind == ')':
        return a < b
    if kind == '[':
        return not a < b if 'nan-at-least' in slips else a >= b
    return a < b if 'strict-at-most' in slips else a <= b
