"""Chooses the optimising engine, its slips, and the measures to take of them."""

import shlex
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import islice
from pathlib import Path

from .bugs import Trouble
from .commands import run
from .declared import declared
from .detection import found, survivors
from .many import Bench, Measure
from .optimiser import Optimiser

MUTANTS = 200


@dataclass(frozen=True)
class Plan:
    command: str
    """Empty for tools/eager."""
    made: int | None
    singly: int | None
    minutes: int | None


def with_made_slips(bench: Bench) -> str:
    """The command of a copy of tools/eager whose slips a program has made."""
    copy = bench.scratch / "eager"
    ended = run(["node", bench.root / "tools/mutants/mutate.mjs", bench.root / "build/eager",
                 bench.root / "tools/eager", copy], None, 60, bench.scratch)
    if ended.code != 0:
        raise Trouble(f"tools/eager could not be mutated: {ended.errors}")
    return shlex.join(["node", str(copy / "bur.mjs")])


def of_mutants(bench: Bench, plan: Plan) -> Measure:
    optimiser = Optimiser(bench, with_made_slips(bench))
    mutants = list(optimiser.passes())
    return survivors(optimiser, bench.draw(mutants, len(mutants))[:plan.made or MUTANTS], plan.minutes)


def of_slips(bench: Bench, wanted: list[str], plan: Plan) -> Iterator[Measure]:
    eager = with_made_slips(bench) if plan.made else shlex.join(["node", str(bench.root / "tools/eager/bur.mjs")])
    optimiser = Optimiser(bench, plan.command or eager)
    slips = list(optimiser.passes())
    if plan.made:
        slips = list(islice(filter(optimiser.is_subtle, bench.draw(slips, len(slips))), plan.made))
    common = cache(lambda: optimiser.common(slips))
    measures: dict[str, Callable[[], Measure]] = {
        "found": lambda: found(optimiser, slips, "exact"),
        "portable": lambda: found(optimiser, slips, "portable"),
        "declared": lambda: declared(optimiser, slips),
        "singly": lambda: optimiser.singly(bench.draw(slips, min(plan.singly or len(slips), len(slips)))),
        "together": lambda: optimiser.together(common()),
        "accepted": lambda: optimiser.accepted(common()),
    }
    yield from (take() for name, take in measures.items() if any(part in name for part in wanted))


def measure(root: Path, seed: int, wanted: str, plan: Plan) -> Iterator[Measure]:
    with tempfile.TemporaryDirectory(prefix="burdiff-mutants-") as scratch:
        bench = Bench(root, Path(scratch), seed)
        if wanted == "survivors":
            yield of_mutants(bench, plan)
        else:
            yield from of_slips(bench, wanted.split(","), plan)
