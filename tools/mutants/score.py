"""What was caught, as Markdown."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import median

from .bugs import Bug
from .detectors import Catch


@dataclass(frozen=True)
class Score:
    bug: Bug
    catches: dict[str, Catch | None]
    """By detector. One that did not run, or cannot see such a bug, has no entry."""

    @property
    def survived(self) -> bool:
        return bool(self.catches) and not any(self.catches.values())


def row(cells: Iterable[object]) -> str:
    return "| " + " | ".join("" if cell is None else str(cell) for cell in cells) + " |"


def heading(titles: Sequence[str]) -> str:
    return row(titles) + "\n" + "|---" * len(titles) + "|"


def score_heading(detectors: Sequence[str]) -> str:
    return heading(["Bug", *detectors, "Tokens", "Pass", "Findings"])


def score_row(score: Score, detectors: Sequence[str]) -> str:
    def cell(detector: str) -> str:
        if detector not in score.catches:
            return "n/a"
        catch = score.catches[detector]
        return f"{catch.programs or '?'} in {catch.seconds:.2f} s" if catch else "missed"

    campaign = score.catches.get("campaign") or Catch(None, 0)
    return row([score.bug.label, *map(cell, detectors), campaign.tokens, campaign.blamed_pass,
                campaign.findings])


def median_of(values: Iterable[float | None]) -> str:
    known = [value for value in values if value is not None]
    return f"{round(median(known), 2):g}" if known else "n/a"


def summary(scores: Sequence[Score], detectors: Sequence[str]) -> str:
    lines = [heading(["Detector", "Found", "Median programs", "Median seconds", "Most seconds"])]
    for detector in detectors:
        tried = [score.catches[detector] for score in scores if detector in score.catches]
        found = [catch for catch in tried if catch]
        lines.append(row([detector, f"{len(found)} of {len(tried)}", median_of(c.programs for c in found),
                          median_of(c.seconds for c in found),
                          f"{max(c.seconds for c in found):.2f}" if found else "n/a"]))
    lines.append("")
    if filed := [catch for score in scores if (catch := score.catches.get("campaign"))]:
        once = sum(catch.findings == 1 for catch in filed)
        lines.append(f"The median reduced case has {median_of(c.tokens for c in filed)} tokens. "
                     f"{once} of {len(filed)} bugs were filed exactly once.")
    survivors = [score.bug.label for score in scores if score.survived]
    lines.append(f"Survivors: {', '.join(survivors) or 'none'}.")
    return "\n".join(lines)
