"""Counting instructions with callgrind, which gives the same figure however busy the machine is."""

import os
import re
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tools.bench.history import Trouble
from tools.bench.measure import ROOT

BUR = ROOT / 'build/bin/bur'
# It takes a minute under callgrind, and primes has the same code.
TOO_LONG = {'primes-far'}
# Enough for any workload, yet a limit, so that every coin is taken.
FUEL = str(10 ** 18)


def count(function: str, command: list[str | Path], folder: Path) -> int:
    """Within one function of one thread, so that neither starting up nor flushing the output counts."""
    ended = subprocess.run(['valgrind', '--tool=callgrind', f'--toggle-collect={function}',
                            f'--callgrind-out-file={folder}/%p.out', *command],
                           capture_output=True, text=True, timeout=600, check=False)
    collected = re.search(r'Collected : ([1-9]\d*)', ended.stderr)
    if ended.returncode != 0 or not collected:
        raise Trouble(f'callgrind counted nothing in {command[0]}: {ended.stderr.strip().splitlines()[-1]}')
    return int(collected[1])


def count_workload(workload: Path, engine: str, disabled_passes: list[str], folder: Path) -> int:
    name, level = engine.split(':')
    compiling = [f'-{level}', *[f'--disable-pass={each}' for each in disabled_passes]]
    running = [] if workload.stem.endswith('-far') else ['--fuel', FUEL]
    if name == 'vm':
        return count('*VmEngine::run(*', [BUR, workload, *compiling, *running], folder)
    executable = folder / f'{workload.stem}-{level}'
    if subprocess.run([BUR, workload, *compiling, '--cc', 'gcc', '-o', executable], check=False).returncode != 0:
        raise Trouble(f'{workload} does not compile')
    return count('main', [executable, *running], folder)


def count_instructions(benchmarks: list[str], disabled_passes: list[str]) -> dict[str, int]:
    """For those of these benchmarks, named run/bur/WORKLOAD/ENGINE, that run on vm or c."""
    names = [name for name in benchmarks if ':' in name and name.split('/')[2] not in TOO_LONG]
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
        def count_one(name: str) -> int:
            workload, engine = name.split('/')[2:]
            return count_workload(ROOT / f'bench/workloads/bur/{workload}.bur', engine, disabled_passes, Path(folder))

        return dict(zip(names, pool.map(count_one, names)))
