"""Running a command with one planted bug switched on."""

import os
import select
import signal
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .bugs import SWITCH, Bug

MOST_OUTPUT_BYTES = 8 << 20


@dataclass(frozen=True)
class Ended:
    code: int | None
    """None if it ran out of time."""
    output: str
    errors: str
    seconds: float


def run(words: Sequence[str | Path], bug: Bug | None, seconds: float, folder: Path) -> Ended:
    environment = {**os.environ, SWITCH: str(bug.number if bug else 0), "TMPDIR": str(folder)}
    environment.pop("RC_PARAMS", None)
    # Looking up the names in a stack trace takes longer than most findings do.
    environment["ASAN_OPTIONS"] = environment["UBSAN_OPTIONS"] = "symbolize=0"
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        start = time.monotonic()
        process = subprocess.Popen(words, cwd=folder, env=environment, stdin=subprocess.DEVNULL,
                                   stdout=output, stderr=errors, start_new_session=True)
        code = None
        # Popen.wait with a time-out polls, which would round every figure up by as much as 50 ms.
        handle = os.pidfd_open(process.pid)
        try:
            if select.select([handle], [], [], seconds)[0]:
                code = process.wait()
        finally:
            os.close(handle)
            if code is None:
                os.killpg(process.pid, signal.SIGKILL)
                process.wait()
        elapsed = time.monotonic() - start
        output.seek(0)
        errors.seek(0)
        return Ended(code, output.read(MOST_OUTPUT_BYTES).decode(errors="replace"),
                     errors.read(MOST_OUTPUT_BYTES).decode(errors="replace"), elapsed)
