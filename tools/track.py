"""`tools/dev bench`: has `burdiff bench` track the workloads of bench/workloads/bur on our own engines."""

import argparse
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ENGINES = ['tree', *(f'{name}:O{level}' for name in ('vm', 'c') for level in range(3))]
# It is enough for any workload, and yet a limit, so that every coin is taken and counted.
FUEL = str(10 ** 18)


def pattern(text: str) -> re.Pattern[str]:
    return re.compile(text)


def main() -> int:
    parser = argparse.ArgumentParser(prog='tools/dev bench', description=__doc__,
                                     epilog='Other flags go to `burdiff bench`, whose exit codes this has.')
    parser.add_argument('--workloads', default='.*', type=pattern, metavar='REGEX', help='which of them (all)')
    parser.add_argument('--engines', default='vm:O2|c:O2', type=pattern, metavar='REGEX', help='(%(default)s)')
    parser.add_argument('--history', default=ROOT / 'bench/history.jsonl', metavar='FILE')
    parser.add_argument('--chart', default=ROOT / 'build/history.svg', metavar='FILE')
    options, others = parser.parse_known_args()
    engines = [name for name in ENGINES if options.engines.fullmatch(name)]
    files = [path for path in sorted(ROOT.glob('bench/workloads/bur/*.bur')) if options.workloads.fullmatch(path.stem)]
    if not engines or not files:
        parser.error(f'--engines matches none of {" ".join(ENGINES)}' if files else '--workloads matches none')

    # A workload that stands beside its algorithm in C is out of reach if its coins must be counted.
    far = [str(path) for path in files if path.with_suffix('.c').exists()]
    near = [str(path) for path in files if str(path) not in far]
    command = [str(ROOT / 'build/bin/burdiff'), 'bench', '--engines', ','.join(engines), '--cc', 'gcc', '--time', '20',
               '--instructions', '--history', str(options.history), '--chart', str(options.chart), *others]
    parts: list[tuple[list[str], list[str]]] = [(near, ['--fuel', FUEL]), (far, [])]
    codes = [subprocess.run([*command, *flags, *paths], check=False).returncode
             for paths, flags in parts if paths]
    return next((code for code in (1, 2, 3) if code in codes), max(codes, key=abs))


if __name__ == '__main__':
    sys.exit(main())
