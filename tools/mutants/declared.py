"""Many slips in an optimiser whose engine file declares its passes: does each finding name the right pass?"""

import json
import sys
from collections.abc import Sequence
from typing import Any

from .commands import run
from .many import Measure
from .optimiser import Optimiser

AT_ONCE = 8
SECONDS = 90


def in_different_passes(optimiser: Optimiser, slips: Sequence[str]) -> list[str]:
    passes = optimiser.passes()
    one_each = {passes[slip]: slip for slip in optimiser.bench.draw(slips, len(slips))}
    return list(one_each.values())[:AT_ONCE]


def engine_file(optimiser: Optimiser, slips: Sequence[str]) -> str:
    keys = {"version": 1, "name": "mine", "run": f"{optimiser.engine(slips)} {{disabled}}",
            "passes": [row[0] for row in optimiser.listed("--list-passes")], "disable": "--no-{pass}"}
    return "".join(f"{key} = {json.dumps(value)}\n" for key, value in keys.items())


def slip_named(optimiser: Optimiser, finding: dict[str, Any], slips: Sequence[str]) -> list[str]:
    """The one slip that the finding shows, if there is just one and the finding's pass cures it."""
    def failing(each: Sequence[str]) -> str:
        return " ".join([optimiser.engine(each), *(f"--no-{name}" for name in finding["passes_off"])])

    def cured(each: Sequence[str]) -> str:
        return f"{failing(each)} --no-{finding['pass']}"

    shown = optimiser.bench.shown_by(finding["reduced"], failing, slips, [])
    print(f"{finding['title']} [{finding['pass']}]: {', '.join(shown)}", file=sys.stderr)
    if len(shown) != 1 or not finding["pass"] or optimiser.bench.shown_by(finding["reduced"], cured, shown, []):
        return []
    return shown


def declared(optimiser: Optimiser, every_slip: Sequence[str]) -> Measure:
    bench = optimiser.bench
    slips = in_different_passes(optimiser, every_slip)
    file, known = bench.scratch / "declared.toml", bench.scratch / "declared-known.json"
    file.write_text(engine_file(optimiser, slips))

    def campaign(seed: int, *flags: str) -> tuple[int | None, dict[str, Any]]:
        return bench.burdiff("fuzz", "--engines", "tree,mine:O2", "--engine", file, "--time", str(SECONDS),
                             "--seed", str(seed), "--out", bench.scratch / f"declared-{seed}", *flags)

    findings = campaign(bench.seed)[1]["findings"]
    own = {slip for finding in findings for slip in slip_named(optimiser, finding, slips)}
    run([bench.root / "build/bin/burdiff", "accept", bench.scratch / f"declared-{bench.seed}", "--known", known],
        None, 10, bench.scratch)
    code, again = campaign(bench.seed + 1, "--known", str(known))
    print(f"once accepted: exit {code} {again['inconclusive']}", file=sys.stderr)
    for finding in again["findings"]:
        if not finding["known"]:
            slip_named(optimiser, finding, slips)
    return Measure(f"{len(slips)} slips in different passes, declared, {SECONDS} s",
                   f"{len(own)} named, in {len(findings)} findings; once accepted, another seed exits {code}"
                   + "".join(f"; not {slip}" for slip in slips if slip not in own),
                   "7, in at most 12; exit 0", len(own) >= 7 and len(findings) <= 12 and code == 0)
