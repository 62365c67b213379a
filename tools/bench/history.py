"""The benchmark history: one JSON record a line, only ever appended to."""

import json
import os
import statistics
from dataclasses import asdict, dataclass, field, fields
from pathlib import Path

VERSION = 1
YARDSTICKS = ('baseline', 'plain-c', 'tree')


class Trouble(Exception):
    """Something that the user can put right. The message is one line."""


@dataclass
class Record:
    commit: str
    date: str
    machine: str
    # By benchmark, the processor seconds of each repetition.
    seconds: dict[str, list[float]]
    uncommitted_changes: bool = False
    disabled_passes: list[str] = field(default_factory=list)
    regressions: list[str] = field(default_factory=list)
    # By benchmark, the instructions of one run.
    instructions: dict[str, int] = field(default_factory=dict)
    accepted: bool = False
    version: int = VERSION

    def speedups(self) -> dict[str, list[float]]:
        """For each repetition, how many times as fast as the baseline of the same run it was.

        A workload with no baseline is measured against plain C, or its tree engine.
        """
        result = {}
        for name, samples in self.seconds.items():
            workload = name.rsplit('/', 1)[0]
            yardstick = next(filter(None, (self.seconds.get(f'{workload}/{each}') for each in YARDSTICKS)), None)
            if yardstick and yardstick is not samples:
                result[name] = [statistics.median(yardstick) / sample for sample in samples]
        return result


def read_history(path: Path) -> list[Record]:
    records = []
    known = {each.name for each in fields(Record)}
    lines = path.read_text(encoding='utf-8-sig').splitlines() if path.exists() else []
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        try:
            entry = json.loads(line)
            if entry['version'] > VERSION:
                raise Trouble(f'{path}:{number}: version {entry["version"]} needs a newer burdiff')
            records.append(Record(**{key: value for key, value in entry.items() if key in known}))
        except (ValueError, KeyError, TypeError) as error:
            raise Trouble(f'{path}:{number}:{getattr(error, "colno", 1)}: not a record: {error}') from error
    return records


def append_record(path: Path, record: Record) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.exists() and path.read_bytes()[-1:] not in (b'', b'\n')
    with path.open('a', encoding='utf-8') as file:
        file.write('\n' * unfinished + json.dumps(asdict(record), sort_keys=True) + '\n')
        file.flush()
        os.fsync(file.fileno())


def earlier_record(history: list[Record], machine: str, commit: str | None) -> Record | None:
    """The newest record of `commit`; by default, the newest sound one from this kind of machine."""
    for record in reversed(history):
        if record.disabled_passes:
            continue
        if record.commit.startswith(commit) if commit else record.machine == machine and not record.regressions:
            return record
    if commit:
        raise Trouble(f'the history has no record of commit {commit}')
    return None


def standard_of(history: list[Record], machine: str) -> list[Record]:
    """The sound records of this kind of machine, oldest first, but the accepted ones before all, newest first.

    The standard for a benchmark is the first of these that has it, so small slowdowns cannot add up unseen.
    """
    sound = [record for record in history
             if record.machine == machine and not record.disabled_passes and not record.regressions]
    return [record for record in reversed(sound) if record.accepted] + sound
