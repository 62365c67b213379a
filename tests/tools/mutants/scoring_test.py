import unittest

from tools.mutants.bugs import PRELUDE, Bug, Trouble, plant
from tools.mutants.detectors import Catch
from tools.mutants.score import Score, summary


def bug(name: str, old: str = "", new: str = "") -> Bug:
    return Bug("bur", "tree", name, "file.cpp", old, new)


class Planting(unittest.TestCase):
    def test_each_bug_gets_a_switch_of_its_own(self) -> None:
        late, early = bug("late", "b;", "b + BUG;"), bug("early", "a;", "BUG ? DEBUG : a;")
        self.assertEqual(plant("a; b; c;", [late, early]),
                         f"{PRELUDE}(planted_bug() == {early.number}L) ? DEBUG : a; "
                         f"b + (planted_bug() == {late.number}L); c;")
        self.assertNotEqual(early.number, late.number)

    def test_an_edit_that_is_stale_ambiguous_unswitched_or_overlapping_is_refused(self) -> None:
        for bugs, cause in [([bug("x", "z", "BUG")], "0 times"),
                            ([bug("x", ";", "BUG")], "2 times"),
                            ([bug("x", "a", "b")], "does not test BUG"),
                            ([bug("x", "a; b", "BUG"), bug("y", "b;", "BUG")], "overlaps")]:
            with self.assertRaisesRegex(Trouble, cause):
                plant("a; b;", bugs)


class Scoring(unittest.TestCase):
    def test_a_survivor_is_a_bug_that_every_detector_that_tried_missed(self) -> None:
        text = summary([Score(bug("a"), {"corpus": None, "campaign": Catch(10, 1, tokens=4, findings=1)}),
                        Score(bug("b"), {"corpus": None, "campaign": Catch(30, 2, tokens=8, findings=2)}),
                        Score(bug("c"), {"corpus": None, "campaign": None}),
                        Score(bug("d"), {})], ["corpus", "campaign"])
        self.assertIn("| campaign | 2 of 3 | 20 | 1.5 | 2.00 |", text)
        self.assertIn("has 6 tokens. 1 of 2 bugs were filed exactly once", text)
        self.assertIn("Survivors: bur/tree/c.", text)
