"""Does a short campaign find an optimiser's bug at all? Each campaign stops at its first finding."""

import statistics
import sys
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

from .bugs import Trouble
from .many import Measure
from .optimiser import Optimiser

SIDE_BY_SIDE = 2


def seconds_to_find(optimiser: Optimiser, slip: str, seconds: int, *flags: str) -> float | None:
    start = time.monotonic()
    code, document, _ = optimiser.findings([slip], seconds, "--max-findings", "1", *flags)
    elapsed = time.monotonic() - start
    print(f"{slip}: exit {code} after {elapsed:.1f} s and {document['runs']} programs", file=sys.stderr)
    return elapsed if code == 1 else None


def found(optimiser: Optimiser, slips: Sequence[str], profile: str) -> Measure:
    if profile == "portable":
        slips = [row[0] for row in optimiser.listed("--list-slips") if row[0] in slips and row[2] == "portable"]
    times = {slip: seconds_to_find(optimiser, slip, 20, "--profile", profile) for slip in slips}
    taken = [seconds for seconds in times.values() if seconds is not None]
    least, of = (4, 5) if profile == "portable" else (17, 18)
    return Measure(f"Found one at a time, {profile}, 20 s",
                   f"{len(taken)} of {len(slips)}, in a median of {statistics.median(taken or [0]):.1f} s"
                   + "".join(f"; not {slip}" for slip in slips if times[slip] is None),
                   f"{least} in {of}", len(taken) * of >= least * len(slips))


def survivors(optimiser: Optimiser, mutants: Sequence[str], minutes: int | None) -> Measure:
    """Lists the mutants that survive. Only reading one can tell whether it is equivalent, so here each is a miss."""
    start = time.monotonic()
    changes = {row[0]: row[3] for row in optimiser.listed("--list-slips")}

    def fate(mutant: str) -> str:
        if minutes and time.monotonic() - start > 60 * minutes:
            return "not run"
        try:
            if seconds_to_find(optimiser, mutant, 10, "--jobs", "1") is not None:
                return "found"
        except Trouble as trouble:
            print(f"refused: {mutant}: {trouble}", file=sys.stderr)
            return "refused"
        print(f"survivor: {mutant}: {changes[mutant]}", file=sys.stderr)
        return "survived"

    with ThreadPoolExecutor(SIDE_BY_SIDE) as pool:
        fates = list(pool.map(fate, mutants))
    caught, survived = fates.count("found"), fates.count("survived")
    return Measure(f"{len(fates) - fates.count('not run')} of {len(changes)} mutants, 10 s on one core",
                   f"{caught} found; {survived} survived; {fates.count('refused')} were refused before the campaign",
                   "95% of those that are not equivalent", 20 * survived <= caught + survived)
