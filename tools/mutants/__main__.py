"""Plants bugs in a copy of the tree, and reports what finds each. Exit codes: 1 a survivor, 2 trouble."""

import argparse
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from . import cvise, many, optimiser_measures
from .bugs import Bug, Trouble, load_bugs, planted_files
from .detectors import DETECTORS, Budget, Hunt
from .score import Score, score_heading, score_row, summary
from .tree import Tree

ROOT = Path(__file__).resolve().parents[2]
CONTROL_SECONDS = 5


def detector_list(text: str) -> list[str]:
    names = text.split(",")
    if not set(names) <= set(DETECTORS):
        raise argparse.ArgumentTypeError(f"choose from {', '.join(DETECTORS)}")
    return [name for name in DETECTORS if name in names]


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("it must be at least 1")
    return int(text)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tools/dev mutants", description=__doc__)
    add = parser.add_argument
    add("filter", nargs="?", default="", help="only the bugs whose LANGUAGE/ENGINE/NAME holds this")
    add("--detectors", type=detector_list, default=list(DETECTORS), help=f"some of {','.join(DETECTORS)}")
    add("--seed", type=positive, default=1, help="for campaigns and libFuzzer (1)")
    add("--time", type=positive, default=60, help="seconds that a campaign gets for each bug (60)")
    add("--libfuzzer-time", type=positive, default=3, help="seconds that libFuzzer gets for each bug (3)")
    add("--jobs", type=positive, default=1, help="how many bugs to hunt at once, each on one core (1)")
    add("--check", action="store_true", help="only check that every edit still applies")
    add("--cvise", action="store_true", help="compare burdiff reduce with C-Vise on five findings")
    add("--many", action="store_true", help="switch on many bugs at once in an external engine; FILTER is then one "
        "of exact, portable, burlesque, slow, accepted and server")
    add("--optimiser", nargs="?", const="", metavar="COMMAND", help="switch on the slips of an optimising engine, "
        "by default tools/eager; FILTER is then some of found, portable, declared, singly, together and accepted, "
        "with commas between, or else survivors")
    add("--made", type=positive, metavar="COUNT", help="with --optimiser: in place of the slips of tools/eager, draw "
        "this many that a program makes of its source")
    add("--singly", type=positive, metavar="COUNT", help="with --optimiser: the measure singly draws this many slips")
    add("--minutes", type=positive, help="with --optimiser: the measure survivors starts no mutant after this long")
    return parser.parse_args()


@contextmanager
def hunting(tree: Tree, budget: Budget, folder: str, bug: Bug | None) -> Iterator[Hunt]:
    with tempfile.TemporaryDirectory(prefix="burdiff-mutants-") as scratch:
        yield Hunt(tree, budget, folder, bug, Path(scratch))


def build(tree: Tree, folders: list[str], detectors: list[str]) -> None:
    release = ["burdiff"] if {"corpus", "campaign"} & set(detectors) else []
    release += ["properties"] if "properties" in detectors else []
    if release:
        tree.build("release", release)
    if "libfuzzer" in detectors:
        tree.build("fuzz", [f"{folder}_{kind}" for folder in folders for kind in ("differential", "parser")])


def run_control(tree: Tree, budget: Budget, folder: str, detectors: list[str]) -> None:
    with hunting(tree, replace(budget, campaign_seconds=CONTROL_SECONDS), folder, None) as hunt:
        for detector in detectors:
            if catch := hunt.detect(detector):
                raise Trouble(f"with no bug switched on, {detector} found one in {folder}: {catch.detail}")
    print(f"control: with no bug switched on, nothing was found in {folder}", file=sys.stderr)


def score_bug(tree: Tree, budget: Budget, bug: Bug, detectors: list[str]) -> Score:
    # The engines share a front end, so comparing them cannot find a bug in it.
    able = [detector for detector in detectors if not (bug.in_front_end and detector == "campaign")]
    with hunting(tree, budget, bug.folder, bug) as hunt:
        return Score(bug, {detector: hunt.detect(detector) for detector in able})


def print_measures(measures: Iterator[many.Measure], wanted: str) -> int:
    print(many.HEADING)
    met = []
    for measure in measures:
        print(measure, flush=True)
        met.append(measure.met)
    if not met:
        raise Trouble(f"no measure is named '{wanted}'")
    return 0 if all(met) else 1


def main() -> int:
    arguments = parse_arguments()
    if arguments.many:
        return print_measures(many.measure(ROOT, arguments.seed, arguments.filter), arguments.filter)
    if arguments.optimiser is not None:
        plan = optimiser_measures.Plan(arguments.optimiser, arguments.made, arguments.singly, arguments.minutes)
        return print_measures(optimiser_measures.measure(ROOT, arguments.seed, arguments.filter, plan),
                              arguments.filter)
    every_bug = load_bugs(ROOT)
    planted = planted_files(ROOT, every_bug)
    bugs = [bug for bug in every_bug if arguments.filter in bug.label]
    if not bugs:
        raise Trouble(f"no bug in tests/mutants matches '{arguments.filter}'")
    if arguments.check:
        print(f"all {len(every_bug)} edits apply")
        return 0

    tree = Tree(ROOT / "build/mutants")
    tree.copy_from(ROOT, planted)
    detectors = ["campaign"] if arguments.cvise else arguments.detectors
    folders = sorted({bug.folder for bug in bugs})
    budget = Budget(arguments.seed, arguments.time, arguments.libfuzzer_time)
    build(tree, folders, detectors)
    for folder in folders:
        run_control(tree, budget, folder, detectors)

    if arguments.cvise:
        print(cvise.HEADING)
        for bug in cvise.choose(bugs):
            with hunting(tree, budget, bug.folder, bug) as hunt:
                print(cvise.compare(hunt, bug), flush=True)
        return 0

    print(score_heading(detectors))
    scores: list[Score] = []
    with ThreadPoolExecutor(arguments.jobs) as pool:
        for score in pool.map(lambda bug: score_bug(tree, budget, bug, detectors), bugs):
            scores.append(score)
            print(score_row(score, detectors), flush=True)
    print("\n" + summary(scores, detectors))
    return 1 if any(score.survived for score in scores) else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Trouble as trouble:
        print(f"tools/dev mutants: {trouble}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
