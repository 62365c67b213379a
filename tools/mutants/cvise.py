"""burdiff's reducer against C-Vise, on the same findings and with one core each."""

import re
import shlex
import shutil
from pathlib import Path

from .bugs import Bug, Trouble
from .detectors import PATIENCE_SECONDS, Hunt, document_of
from .score import heading, row

FINDINGS = 5
CVISE_SECONDS = 40
HEADING = heading(["Bug", "Original tokens", "burdiff tokens", "burdiff seconds", "C-Vise tokens",
                   "C-Vise seconds"])


def choose(bugs: list[Bug]) -> list[Bug]:
    """Evenly spaced, so that nobody picks the ones that flatter."""
    able = [bug for bug in bugs if not bug.in_front_end]
    count = min(FINDINGS, len(able))
    return [able[i * len(able) // count] for i in range(count)]


def tokens_of(hunt: Hunt, file: Path) -> int:
    """The reducer says how many tokens it started from."""
    ended = hunt.run(PATIENCE_SECONDS, hunt.tree.burdiff, "reduce", file, "--lang", hunt.language,
                     "--test", "true", "--out", hunt.scratch / f"counted{file.suffix}")
    count = re.search(r" from (\d+) to \d+ tokens", ended.output)
    if not count:
        raise Trouble(f"the tokens of {file} cannot be counted:\n{ended.errors}")
    return int(count[1])


def compare(hunt: Hunt, bug: Bug) -> str:
    finding = hunt.first_finding()
    if finding is None:
        raise Trouble(f"{bug.label}: the campaign found nothing to reduce")
    original = Path(finding["original"])
    # Both reducers get the two engines that disagree, the seed and the fuel.
    report = document_of(hunt.run(PATIENCE_SECONDS, hunt.tree.burdiff, original, "--json"))["files"][0]
    if "reproduce" not in report:
        raise Trouble(f"{bug.label}: the finding does not repeat on the usual engines")
    flags = shlex.split(report["reproduce"])[2:]

    ours = hunt.scratch / f"ours{original.suffix}"
    reduced = hunt.run(PATIENCE_SECONDS, hunt.tree.burdiff, "reduce", original, "--out", ours, *flags)
    if reduced.code != 0:
        raise Trouble(f"{bug.label}: burdiff reduce failed:\n{reduced.errors}")

    theirs = hunt.scratch / f"theirs{original.suffix}"
    shutil.copy(original, theirs)
    test = hunt.scratch / "interesting.sh"
    test.write_text(f"#!/bin/sh\n{shlex.join([str(hunt.tree.burdiff), theirs.name, *flags])}\n[ $? = 1 ]\n")
    test.chmod(0o755)
    cvise = hunt.run(CVISE_SECONDS, "cvise", "--not-c", "--n", "1", "--tidy", test, theirs.name)
    if cvise.code not in (0, None):
        raise Trouble(f"{bug.label}: C-Vise failed:\n{cvise.output}{cvise.errors}")
    return row([bug.label, tokens_of(hunt, original), tokens_of(hunt, ours), f"{reduced.seconds:.2f}",
                tokens_of(hunt, theirs), f"{cvise.seconds:.1f}" + ("" if cvise.code == 0 else " (stopped)")])
