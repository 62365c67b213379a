import random
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

from tools.bench.chart import draw
from tools.bench.compare import chance_of_being_so_slow, compare
from tools.bench.history import Record, Trouble, append_record, earlier_record, read_history, standard_of

VERSION_1 = ('{"commit": "abc", "date": "2026-01-01T00:00:00+00:00", "disabled_passes": [], "machine": "m", '
             '"regressions": [], "seconds": {"w/baseline": [4.0], "w/vm": [2.0]}, "uncommitted_changes": false, '
             '"version": 1}')


def record(noise, machine_speed=1.0, engine_seconds=0.01, **more):
    def samples(seconds):
        return [seconds / machine_speed * noise.uniform(0.9, 1.1) for _ in range(5)]
    return Record('<c>', 'today', 'm', {'w/baseline': samples(1), 'w/vm': samples(engine_seconds)}, **more)


class Tracking(unittest.TestCase):
    def setUp(self):
        self.noise = random.Random(1)
        self.path = Path(self.enterContext(tempfile.TemporaryDirectory())) / 'history.jsonl'

    def regressed(self, **change):
        return compare(record(self.noise, **change), [record(self.noise)])[0].is_regression(0.4)

    def test_the_u_test_gives_the_tabulated_values(self):
        self.assertAlmostEqual(chance_of_being_so_slow([1, 2, 3, 4, 5], [6, 7, 8, 9, 10]), 1 / 252)
        self.assertAlmostEqual(chance_of_being_so_slow([1, 2, 3, 4, 9.5], [6, 7, 8, 9, 10]), 12 / 252)

    def test_a_slower_engine_is_a_regression_and_a_slower_machine_is_not(self):
        self.assertTrue(self.regressed(engine_seconds=0.02))
        self.assertFalse(self.regressed(engine_seconds=0.005))
        self.assertFalse(any(self.regressed(machine_speed=0.3) for _ in range(100)))

    def test_five_percent_more_instructions_are_a_regression(self):
        before = [record(self.noise, instructions={'w/vm': 1000})]
        self.assertTrue(compare(record(self.noise, instructions={'w/vm': 1050}), before)[0].is_regression(0.4))
        self.assertFalse(compare(record(self.noise, instructions={'w/vm': 1005}), before)[0].is_regression(0.4))

    def test_slow_drift_is_caught_against_the_standard_until_it_is_accepted(self):
        history = [record(self.noise), *[record(self.noise, instructions={'w/vm': n}) for n in (1000, 1020)]]
        now = record(self.noise, instructions={'w/vm': 1040})
        self.assertFalse(compare(now, history[-1:])[0].is_regression(0.4))
        self.assertTrue(compare(now, standard_of(history, 'm'))[0].is_regression(0.4))
        history[-1].accepted = True
        self.assertFalse(compare(now, standard_of(history, 'm'))[0].is_regression(0.4))

    def test_a_regression_or_an_experiment_never_becomes_the_standard(self):
        sound = record(self.noise)
        history = [sound, record(self.noise, regressions=['w/vm']), record(self.noise, disabled_passes=['x'])]
        self.assertIs(earlier_record(history, 'm', None), sound)
        self.assertIsNone(earlier_record(history, 'another machine', None))

    def test_version_1_opens_and_takes_more_records(self):
        self.path.write_text(VERSION_1)
        append_record(self.path, record(self.noise))
        history = read_history(self.path)
        self.assertEqual(history[0].speedups(), {'w/vm': [2.0]})
        self.assertEqual(len(ElementTree.fromstring(draw(history)).findall('.//{*}circle')), 2)

    def test_a_damaged_history_is_refused_with_its_line(self):
        self.path.write_text(VERSION_1 + '\n{"commit"')
        with self.assertRaisesRegex(Trouble, r'history.jsonl:2:10: '):
            read_history(self.path)
