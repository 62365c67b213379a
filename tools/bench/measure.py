"""Running the benchmarks, and describing where."""

import datetime
import json
import platform
import re
import subprocess
import tempfile
from pathlib import Path

from tools.bench.history import Record, Trouble

ROOT = Path(__file__).resolve().parents[2]
SECONDS_IN = {'ns': 1e-9, 'us': 1e-6, 'ms': 1e-3, 's': 1.0}


def output_of(*command: str) -> str:
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False).stdout.strip()


def machine() -> str:
    """Ratios hold from run to run, but not from one processor or compiler to another."""
    facts = dict(re.findall(r'^(model name|cpu family|model)\s*: (.*)$', Path('/proc/cpuinfo').read_text(), re.M))
    return ' '.join([platform.machine(), *facts.values(), 'gcc', output_of('gcc', '-dumpfullversion')])


def measure(pattern: str, repetitions: int, disabled_passes: list[str]) -> Record:
    seconds: dict[str, list[float]] = {}
    with tempfile.TemporaryDirectory() as folder:
        results = Path(folder) / 'results.json'
        # Interleaving spreads a slow spell of the machine over all benchmarks alike.
        command = [str(ROOT / 'build/bin/benchmarks'), f'--benchmark_filter={pattern}', '--benchmark_min_time=0.02',
                   f'--benchmark_repetitions={repetitions}', '--benchmark_enable_random_interleaving=true',
                   f'--benchmark_out={results}', *[f'--disable-pass={name}' for name in disabled_passes]]
        run = subprocess.run(command, capture_output=True, text=True, check=False)
        if run.returncode != 0:
            errors = [line for line in run.stdout.splitlines() if 'ERROR' in line] or run.stderr.splitlines()
            raise Trouble(' '.join(errors[-1].split()) if errors else 'the benchmarks crashed')
        for result in json.loads(results.read_text())['benchmarks']:
            if result['run_type'] == 'iteration':
                time = result['cpu_time'] * SECONDS_IN[result['time_unit']]
                seconds.setdefault(result['run_name'], []).append(float(f'{time:.5g}'))
    return Record(
        commit=output_of('git', 'rev-parse', 'HEAD') or 'unknown',
        date=datetime.datetime.now(datetime.timezone.utc).isoformat(timespec='seconds'),
        machine=machine(),
        seconds=seconds,
        uncommitted_changes=bool(output_of('git', 'status', '--porcelain', '--', '.', ':!bench/history.jsonl')),
        disabled_passes=disabled_passes)
