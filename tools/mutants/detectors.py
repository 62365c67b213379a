"""The four ways in which a bug can be found. Each answers with a catch, or with None."""

import json
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .bugs import Bug, Trouble
from .commands import Ended, run
from .tree import Tree

DETECTORS = ("corpus", "properties", "campaign", "libfuzzer")
# The corpus and the properties end by themselves. Taking this long counts as catching a hang.
PATIENCE_SECONDS = 30
# To count duplicates, a second campaign goes on for this many programs after the first finding.
FURTHER_RUNS = 1000


@dataclass(frozen=True)
class Catch:
    programs: int | None
    seconds: float
    detail: str = ""
    # Only a campaign knows these.
    tokens: int | None = None
    blamed_pass: str = ""
    findings: int | None = None


@dataclass(frozen=True)
class Budget:
    seed: int
    campaign_seconds: float
    libfuzzer_seconds: float


@dataclass(frozen=True)
class Hunt:
    """One language's detectors, with one bug switched on or with none."""

    tree: Tree
    budget: Budget
    folder: str
    bug: Bug | None
    scratch: Path

    @property
    def language(self) -> str:
        return self.folder.replace("_", "-")

    def detect(self, detector: str) -> Catch | None:
        methods = (self.corpus, self.properties, self.campaign, self.libfuzzer)
        return methods[DETECTORS.index(detector)]()

    def run(self, seconds: float, *words: str | Path) -> Ended:
        return run(words, self.bug, seconds, self.scratch)

    def corpus(self) -> Catch | None:
        corpus = self.tree.path / "corpus" / self.folder
        ended = self.run(PATIENCE_SECONDS, self.tree.burdiff, corpus, "--lang", self.language, "--json",
                         "--timeout", "1")
        if ended.code is None or ended.code < 0:
            return Catch(None, ended.seconds, "burdiff itself hung or crashed")
        for count, file in enumerate(document_of(ended)["files"], 1):
            if file["verdict"] in ("disagree", "trouble"):
                return Catch(count, ended.seconds, file["path"])
        return None

    def properties(self) -> Catch | None:
        # A language's properties are those of every language, and the suites that begin with its name.
        suites = self.folder.title().replace("_", "")
        ended = self.run(PATIENCE_SECONDS, self.tree.properties, "--gtest_fail_fast",
                         f"--gtest_filter=EveryLanguage.*/{self.folder}:{suites}*")
        if ended.code == 0:
            return None
        started = re.findall(r"^\[ RUN +\] (\S+)", ended.output, re.MULTILINE)
        if not started:
            raise Trouble(f"the properties did not start:\n{ended.errors}")
        count = re.search(r"Falsifiable after (\d+) tests", ended.output)
        return Catch(int(count[1]) if count else None, ended.seconds, started[-1])

    def fuzz(self, *flags: str) -> list[dict[str, Any]]:
        out = Path(tempfile.mkdtemp(dir=self.scratch)) / "campaign"
        ended = self.run(self.budget.campaign_seconds + 20 * PATIENCE_SECONDS, self.tree.burdiff, "fuzz",
                         "--lang", self.language, "--seed", str(self.budget.seed), "--jobs", "1", "--json",
                         "--out", out, *flags)
        return list(document_of(ended)["findings"])

    def first_finding(self) -> dict[str, Any] | None:
        findings = self.fuzz("--time", str(self.budget.campaign_seconds), "--max-findings", "1")
        return findings[0] if findings else None

    def campaign(self) -> Catch | None:
        first = self.first_finding()
        if first is None:
            return None
        programs = first["first_run"] + 1
        # A bug that makes programs hang would otherwise keep this going for many minutes.
        filed = len(self.fuzz("--runs", str(programs + FURTHER_RUNS), "--time", str(self.budget.campaign_seconds)))
        return Catch(programs, first["found_after_seconds"], first["engine"], first["tokens"], first["pass"],
                     filed)

    def libfuzzer(self) -> Catch | None:
        # The control runs both targets.
        kinds = ["differential", "parser"]
        if self.bug:
            kinds = ["parser" if self.bug.in_front_end else "differential"]
        return next(filter(None, map(self.libfuzzer_target, kinds)), None)

    def libfuzzer_target(self, kind: str) -> Catch | None:
        """The differential target starts from nothing, or it would get credit for what the corpus finds.
        The parser target makes checks that the corpus does not, so it may start from those programs."""
        seconds = self.budget.libfuzzer_seconds
        flags = [f"-seed={self.budget.seed}", f"-max_total_time={max(1, round(seconds))}", "-timeout=10",
                 "-max_len=4096", "-entropic=0", "-print_final_stats=1"]
        if kind == "parser":
            flags.append(f"-dict={self.tree.path}/fuzz/targets/dictionaries/{self.folder}.dict")
            flags += [tempfile.mkdtemp(dir=self.scratch), str(self.tree.path / "corpus" / self.folder)]
        ended = self.run(seconds + PATIENCE_SECONDS, self.tree.fuzzer(f"{self.folder}_{kind}"), *flags)
        if ended.code == 0:
            return None
        if "Test unit written to" not in ended.errors:
            raise Trouble(f"libFuzzer failed without a finding:\n{ended.errors[-2000:]}")
        count = re.search(r"number_of_executed_units: (\d+)", ended.errors)
        return Catch(int(count[1]) if count else None, ended.seconds, ended.errors[-2000:])


def document_of(ended: Ended) -> dict[str, Any]:
    try:
        return dict(json.loads(ended.output))
    except ValueError as error:
        raise Trouble(f"burdiff gave no JSON, and exit code {ended.code}:\n{ended.errors}") from error
