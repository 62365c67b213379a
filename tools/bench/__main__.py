"""tools/dev bench"""

import argparse
import sys
from pathlib import Path

from tools.bench.chart import draw
from tools.bench.compare import FEWEST_REPETITIONS, Change, compare
from tools.bench.history import Trouble, append_record, earlier_record, read_history
from tools.bench.measure import ROOT, machine, measure


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog='tools/dev bench',
        description="Measures Bur's workloads against the baseline, appends a record to the history, compares it "
                    'with an earlier one, and draws the history. Exit codes: 1 a regression, 2 trouble.')
    parser.add_argument('--workloads', default='.*', metavar='REGEX', help='which of bench/workloads/bur (all)')
    parser.add_argument('--engines', default='vm:O2|c:O2', metavar='REGEX', help='which engines (%(default)s)')
    parser.add_argument('--repetitions', type=int, default=FEWEST_REPETITIONS, help='of each (%(default)s)')
    parser.add_argument('--against', metavar='COMMIT', help='the record to compare with (the newest sound one)')
    parser.add_argument('--tolerance', type=float, default=0.4, help='the slowdown that is let pass (%(default)s)')
    parser.add_argument('--accept', action='store_true', help='take a slowdown as meant, and compare with it next')
    parser.add_argument('--disable-pass', action='append', default=[], metavar='NAME', help='switch off a pass')
    parser.add_argument('--history', type=Path, default=ROOT / 'bench/history.jsonl', metavar='FILE')
    parser.add_argument('--chart', type=Path, default=ROOT / 'build/history.svg', metavar='FILE')
    options = parser.parse_args()
    if options.repetitions < FEWEST_REPETITIONS:
        parser.error(f'the significance test needs at least {FEWEST_REPETITIONS} repetitions')
    return options


def describe(change: Change, tolerance: float) -> str:
    line = f'{change.name:32} {change.now:9.2f}'
    if change.before is None:
        return line
    verdict = 'REGRESSION' if change.is_regression(tolerance) else ''
    return f'{line} {change.before:9.2f} {change.now / change.before - 1:+7.0%} {change.p:6.3f}  {verdict}'.rstrip()


def track(options: argparse.Namespace) -> int:
    history = read_history(options.history)
    before = earlier_record(history, machine(), options.against)
    print('measuring; all workloads take about a minute', file=sys.stderr)
    record = measure(f'^run/bur/({options.workloads})/(baseline|{options.engines})$', options.repetitions,
                     options.disable_pass)
    changes = compare(record, before)
    if not options.accept:
        record.regressions = [change.name for change in changes if change.is_regression(options.tolerance)]
    append_record(options.history, record)
    options.chart.parent.mkdir(parents=True, exist_ok=True)
    options.chart.write_text(draw([*history, record]), encoding='utf-8')

    print(f'{"times as fast as the baseline":32} {"now":>9}', end='')
    print(f' {before.commit[:7]:>9} {"change":>7} {"p":>6}' if before else '   (no earlier record to compare with)')
    for change in changes:
        print(describe(change, options.tolerance))
    print(f'regressions: {len(record.regressions)}; recorded in {options.history}; chart in {options.chart}')
    return 1 if record.regressions else 0


def main() -> int:
    try:
        return track(read_options())
    except (Trouble, OSError) as trouble:
        print(f'tools/dev bench: {trouble}', file=sys.stderr)
        return 2


if __name__ == '__main__':
    sys.exit(main())
