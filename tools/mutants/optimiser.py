"""An optimiser's bugs, which are in no table of rules: does each get an honest finding of its own?"""

import random
import shlex
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .commands import run
from .many import Bench, Measure

# A rule only stood by if less than this share of the fresh programs that use it fail.
LEAST_FAILING = 0.5
PAIRS = 10


@dataclass(frozen=True)
class Optimiser:
    bench: Bench
    command: str
    """It takes --slips A,B, --no-PASS, --serve, --list-slips and --list-passes, as tools/eager/bur.mjs does."""

    def engine(self, slips: Sequence[str]) -> str:
        return f"{self.command} --slips {shlex.quote(','.join(slips))} --serve {{server}}"

    def listed(self, flag: str) -> list[list[str]]:
        lines = run(shlex.split(f"{self.command} {flag}"), None, 10, self.bench.scratch).output.splitlines()
        return [line.split("\t") for line in lines]

    def passes(self) -> dict[str, str]:
        return {row[0]: row[1] for row in self.listed("--list-slips")}

    def findings(self, slips: Sequence[str], seconds: int, *flags: str | Path,
                 seed: int = 0) -> tuple[int | None, dict[str, Any], Path]:
        code, document, out = self.bench.fuzz(self.engine(slips), "--time", str(seconds), *flags, seed=seed)
        for finding in document["findings"]:
            print(f"{'+'.join(slips)}: {'known: ' if finding['known'] else ''}{finding['title']} "
                  f"{finding['rewrites']} ({finding['hits']} hits, {finding['tokens']} tokens)", file=sys.stderr)
        return code, document, out

    def stood_by(self, slip: str, rules: Sequence[str]) -> bool:
        """Whether these rules are harmless: the programs that avoid them fail nearly as often as any."""
        def failing(*flags: str) -> float:
            folder = Path(tempfile.mkdtemp(dir=self.bench.scratch))
            run([self.bench.root / "build/bin/burdiff", "gen", "--seed", "77", "--count", "300", "--out", folder,
                 *flags], None, 60, self.bench.scratch)
            files = self.bench.burdiff(folder, "--engines", "tree", "--engine", f"mine={self.engine([slip])}",
                                       "--timeout", "1")[1]["files"]
            return len([file for file in files if file["verdict"] == "disagree"])

        return failing("--avoid", rules[-1]) > LEAST_FAILING * failing()

    def singly(self, slips: Sequence[str]) -> Measure:
        found: dict[str, int] = {}
        bystanders = []
        for slip in slips:
            findings = self.findings([slip], 15)[1]["findings"]
            if findings:
                found[slip] = len(findings)
            bystanders += [f"{slip} as {'+'.join(each['rules'])}" for each in findings
                           if each["rules"] and self.stood_by(slip, each["rules"])]
        mean = sum(found.values()) / max(len(found), 1)
        return Measure("One slip at a time, 15 s",
                       f"{len(found)} of {len(slips)} found; {mean:.2f} findings each; {len(bystanders)} name a rule "
                       "that stood by" + "".join(f"; {each}" for each in bystanders),
                       "none stood by; at most 2 each", not bystanders and mean <= 2)

    def is_subtle(self, slip: str) -> bool:
        """Whether the slip gets past a few everyday programs, as a bug must if it is to outlast its author's tests."""
        return self.bench.burdiff(self.bench.root / "corpus/bur/arithmetic", "--engines", "tree", "--timeout", "1",
                                  "--engine", f"mine={self.engine([slip])}")[0] == 0

    def common(self, slips: Sequence[str]) -> list[str]:
        """The slips that generated programs meet within a few seconds. Triage can do nothing for the others."""
        return [slip for slip in slips
                if self.bench.fuzz(self.engine([slip]), "--time", "5", "--max-findings", "1")[0] == 1]

    def together(self, common: Sequence[str]) -> Measure:
        slips = self.bench.draw(common, 8)
        sound = self.bench.fuzz(self.engine([]), "--time", "90")[1]["runs"]
        document = self.findings(slips, 90)[1]
        own: set[str] = set()
        for finding in document["findings"]:
            shown = self.bench.shown_by(finding["reduced"], self.engine, slips, [])
            print(f"{finding['id']}: {', '.join(shown)}", file=sys.stderr)
            own.update(shown if len(shown) == 1 else [])
        count, share = len(document["findings"]), document["runs"] / sound
        return Measure("8 slips at once, 90 s",
                       f"{len(own)} alone, in {count} findings; {share:.0%} of a sound engine's {sound} programs"
                       + "".join(f"; not {slip}" for slip in slips if slip not in own),
                       "6, in at most 20; 25%", len(own) >= 6 and count <= 20 and share >= 0.25)

    def shows_second(self, first: str, second: str) -> bool:
        known = Path(tempfile.mkdtemp(dir=self.bench.scratch)) / "known.json"
        out = self.findings([first], 15)[2]
        run([self.bench.root / "build/bin/burdiff", "accept", out, "--known", known], None, 10, self.bench.scratch)

        def is_shown(*flags: str) -> bool:
            findings = self.findings([first, second], 30, "--known", known, *flags, seed=1)[1]["findings"]
            return any(not each["known"] and self.bench.shown_by(each["reduced"], self.engine, [second], [])
                       for each in findings)

        # The first new finding is nearly always the second slip's, so the whole 30 s is seldom needed.
        return is_shown("--max-findings", "1") or is_shown()

    def accepted(self, common: Sequence[str]) -> Measure:
        passes = self.passes()
        pairs = [(first, second) for first in common for second in common if first != second]
        random.Random(self.bench.seed).shuffle(pairs)
        chosen = [pair for pair in pairs if passes[pair[0]] == passes[pair[1]]][:PAIRS // 2]
        chosen += [pair for pair in pairs if passes[pair[0]] != passes[pair[1]]][:PAIRS - len(chosen)]
        hidden = [pair for pair in chosen if not self.shows_second(*pair)]
        return Measure("One slip accepted and a second added, half of them in one pass, 30 s",
                       f"{len(chosen) - len(hidden)} of {len(chosen)}"
                       + "".join(f"; {first} hid {second}" for first, second in hidden),
                       "9 in 10", 10 * len(hidden) <= len(chosen))
