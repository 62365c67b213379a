"""Many bugs at once, in the external engines of tools/young: does each get a finding of its own?"""

import random
import shlex
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .commands import run
from .detectors import document_of
from .score import heading, row

HEADING = heading(["Measure", "Result", "Target", "Met"])
# Burlesque's built-ins from which the lacking ones are drawn.
BUILT_INS = (r".+ .- .* == sh m[ _+ != ** ++ +. +] -. .% .< .> <- <. <] >. >] R_ Su WD WL WW [[ \[ av ln n! pd ps r_ "
             "ra rd ri uN un wL wd wl ww").split()

Engine = Callable[[Sequence[str]], str]
"""The command of an engine that has these bugs."""


@dataclass(frozen=True)
class Measure:
    name: str
    result: str
    target: str
    met: bool

    def __str__(self) -> str:
        return row([self.name, self.result, self.target, "yes" if self.met else "no"])


@dataclass(frozen=True)
class Bench:
    root: Path
    scratch: Path
    seed: int

    def python(self, script: str, *words: str) -> str:
        return shlex.join([sys.executable, "-S", "-E", str(self.root / "tools/young" / script), *words])

    def young(self, *words: str) -> Engine:
        return lambda slips: self.python("bur.py", "--slips", ",".join(slips), *words)

    def lacking(self, names: Sequence[str]) -> str:
        return self.python("lacking.py", "--without", " ".join(names), "--", str(self.root / "build/bin/bur"))

    def burdiff(self, *words: str | Path) -> tuple[int | None, dict[str, Any]]:
        ended = run([self.root / "build/bin/burdiff", *words, "--json"], None, 600, self.scratch)
        return ended.code, document_of(ended)

    def fuzz(self, command: str, *flags: str | Path, seed: int = 0) -> tuple[int | None, dict[str, Any], Path]:
        out = Path(tempfile.mkdtemp(dir=self.scratch))
        code, document = self.burdiff("fuzz", "--engines", "tree", "--engine", f"mine={command}", "--out", out,
                                      "--seed", str(self.seed + seed), *flags)
        return code, document, out

    def draw(self, names: Sequence[str], count: int) -> list[str]:
        return random.Random(f"{self.seed} {count}").sample(list(names), count)

    def slips(self, portable: bool = False) -> list[str]:
        lines = run(shlex.split(self.python("bur.py", "--list-slips")), None, 10, self.scratch).output.splitlines()
        rows = [line.split("\t") for line in lines]
        # One slip needs the server protocol.
        return [name for name, kind, words in rows if "--serve" not in words and (kind == "portable" or not portable)]

    def shown_by(self, program: str, engine: Engine, bugs: Sequence[str], flags: Sequence[str]) -> list[str]:
        """The bugs that, each switched on alone, make the engine fail on the program."""
        return [bug for bug in bugs if self.burdiff(program, "--engines", "tree", "--engine", f"mine={engine([bug])}",
                                                    "--timeout", "1", *flags)[0] == 1]

    def separate(self, name: str, engine: Engine, bugs: Sequence[str], seconds: int, least: int, most: int,
                 *flags: str, alone: Engine | None = None) -> Measure:
        findings = self.fuzz(engine(bugs), "--time", str(seconds), *flags)[1]["findings"]
        own: set[str] = set()
        for finding in findings:
            shown = self.shown_by(finding["reduced"], alone or engine, bugs, flags)
            print(f"{finding['title']}: {', '.join(shown)}", file=sys.stderr)
            own.update(shown if len(shown) == 1 else [])
        missed = "".join(f"; not {bug}" for bug in bugs if bug not in own)
        return Measure(f"{name}, {seconds} s", f"{len(own)} alone, in {len(findings)} findings{missed}",
                       f"{least}, in at most {most}", len(own) >= least and len(findings) <= most)

    def accepted(self) -> Measure:
        bugs = self.draw(self.slips(), 5)
        engine = self.young()
        known = self.scratch / "known.json"
        first = self.fuzz(engine(bugs), "--runs", "1000")[2]
        run([self.root / "build/bin/burdiff", "accept", first, "--known", known], None, 10, self.scratch)
        again = self.fuzz(engine(bugs), "--runs", "1000", "--known", known, seed=1)[0]
        others = [bug for bug in self.slips() if bug not in bugs]
        passed = [bug for bug in others if self.fuzz(engine([*bugs, bug]), "--runs", "1000", "--known", known,
                                                     "--max-findings", "1", seed=1)[0] != 1]
        return Measure("5 bugs accepted, another seed",
                       f"exit {again}; exit 1 with {len(others) - len(passed)} of {len(others)} new bugs"
                       + "".join(f"; not {bug}" for bug in passed), "exit 0; exit 1 with each",
                       again == 0 and not passed)

    def served(self) -> Measure:
        def rate(command: str) -> float:
            document = self.fuzz(command, "--time", "20")[1]
            return float(document["runs"] / document["seconds"])

        slow, fast = rate(self.python("bur.py")), rate(self.python("bur.py", "--serve", "{server}"))
        return Measure("The server protocol, beside a start for each program",
                       f"{fast / slow:.1f} times ({fast:.0f} and {slow:.0f} a second)", "20 times", fast >= 20 * slow)


def measure(root: Path, seed: int, wanted: str) -> Iterator[Measure]:
    with tempfile.TemporaryDirectory(prefix="burdiff-mutants-") as scratch:
        bench = Bench(root, Path(scratch), seed)
        young, slips = bench.young(), bench.slips()
        measures: dict[str, Callable[[], Measure]] = {
            "exact": lambda: bench.separate("12 bugs", young, bench.draw(slips, 12), 180, 11, 16),
            "portable": lambda: bench.separate("9 bugs, portable", bench.young("{file}"),
                                               bench.draw(bench.slips(portable=True), 9), 180, 8, 13,
                                               "--profile", "portable"),
            "burlesque": lambda: bench.separate("Burlesque without 14 built-ins", bench.lacking,
                                                bench.draw(BUILT_INS, 14), 60, 13, 18, "--lang", "burlesque"),
            "slow": lambda: bench.separate("4 bugs, 0.3 s to start", bench.young("--delay", "0.3"),
                                           bench.draw(slips, 4), 120, 4, 8, alone=young),
            "accepted": bench.accepted,
            "server": bench.served,
        }
        yield from (take() for name, take in measures.items() if wanted in name)
