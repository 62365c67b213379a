"""tools/dev bench"""

import argparse
import sys
from pathlib import Path

from tools.bench.chart import draw
from tools.bench.compare import FEWEST_REPETITIONS, Change, compare
from tools.bench.history import Trouble, append_record, earlier_record, read_history, standard_of
from tools.bench.instructions import count_instructions
from tools.bench.measure import ROOT, machine, measure


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog='tools/dev bench',
        description="Measures Bur's workloads against the baseline, appends a record to the history, compares it "
                    'with the latest and with the standard, and draws the history. Exit codes: 1 a regression, '
                    '2 trouble.')
    parser.add_argument('--workloads', default='.*', metavar='REGEX', help='which of bench/workloads/bur (all)')
    parser.add_argument('--engines', default='vm:O2|c:O2', metavar='REGEX', help='which engines (%(default)s)')
    parser.add_argument('--repetitions', type=int, default=FEWEST_REPETITIONS, help='of each (%(default)s)')
    parser.add_argument('--against', metavar='COMMIT', help='the record to compare with (the newest sound one)')
    parser.add_argument('--tolerance', type=float, default=0.4, help='the slowdown that is let pass (%(default)s)')
    parser.add_argument('--accept', action='store_true', help='take a slowdown as meant: this is the standard')
    parser.add_argument('--disable-pass', action='append', default=[], metavar='NAME', help='switch off a pass')
    parser.add_argument('--history', type=Path, default=ROOT / 'bench/history.jsonl', metavar='FILE')
    parser.add_argument('--chart', type=Path, default=ROOT / 'build/history.svg', metavar='FILE')
    options = parser.parse_args()
    if options.repetitions < FEWEST_REPETITIONS:
        parser.error(f'the significance test needs at least {FEWEST_REPETITIONS} repetitions')
    if options.chart.is_file() and options.chart.read_bytes()[:4] not in (b'', b'<svg'):
        parser.error(f'--chart would destroy {options.chart}, which is no chart')
    return options


def describe(change: Change, tolerance: float) -> str:
    time = '' if change.before is None else f'{change.now / change.before - 1:+.0%}'
    instructions = '' if change.instructions is None else f'{change.instructions:+.1%}'
    return f'{time:>7} {instructions:>7} {"REGRESSION" if change.is_regression(tolerance) else "":10}'


def track(options: argparse.Namespace) -> int:
    history = read_history(options.history)
    before = earlier_record(history, machine(), options.against)
    print('measuring; all workloads take about two minutes', file=sys.stderr)
    record = measure(f'^run/bur/({options.workloads})/(baseline|plain-c|{options.engines})$', options.repetitions,
                     options.disable_pass)
    record.instructions = count_instructions(list(record.seconds), options.disable_pass)
    standard = [] if options.against else standard_of(history, machine())
    pairs = list(zip(compare(record, [before] if before else []), compare(record, standard)))
    record.accepted = options.accept
    if not options.accept:
        record.regressions = [pair[0].name for pair in pairs if any(c.is_regression(options.tolerance) for c in pair)]
    append_record(options.history, record)
    options.chart.parent.mkdir(parents=True, exist_ok=True)
    options.chart.write_text(draw([*history, record]), encoding='utf-8')

    print(f'{"":42} {"beside " + (before.commit[:7] if before else "nothing"):27}beside the standard')
    print(f'{"times as fast as the yardstick":42}' + f' {"speed":>7} {"instr.":>7} {"":10}' * 2)
    for pair in pairs:
        print(f'{pair[0].name:32} {pair[0].now:9.2f}', *[describe(change, options.tolerance) for change in pair])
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
