"""Planted bugs as data, and the edits that put all of them into the source at once."""

import re
import tomllib
import zlib
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

SWITCH = "BURDIFF_PLANTED_BUG"
FRONT_END = "syntax"
WORD = re.compile(r"\bBUG\b")

# Both C and C++, and valid wherever a run-time is embedded as text. libtcc is given no headers, and so can
# take the declarations of an edited file but cannot run a BUG in it.
PRELUDE = f"""#if !defined BURDIFF_PLANTED && !defined __TINYC__
#define BURDIFF_PLANTED
#include <stdlib.h>
static inline long planted_bug(void) {{
  static long number = -1;
  if (number < 0) number = getenv("{SWITCH}") ? atol(getenv("{SWITCH}")) : 0;
  return number;
}}
#endif
#line 1
"""


class Trouble(Exception):
    """The score cannot be measured."""


@dataclass(frozen=True)
class Bug:
    folder: str
    engine: str
    name: str
    file: str
    old: str
    new: str

    @property
    def label(self) -> str:
        return f"{self.folder}/{self.engine}/{self.name}"

    @property
    def language(self) -> str:
        return self.folder.replace("_", "-")

    @property
    def in_front_end(self) -> bool:
        return self.engine == FRONT_END

    @property
    def number(self) -> int:
        """It depends on the label alone, so that a new bug recompiles only the file that it edits."""
        return zlib.crc32(self.label.encode()) + 1


def load_bugs(root: Path) -> list[Bug]:
    bugs: list[Bug] = []
    for path in sorted(root.glob("tests/mutants/*/*.toml")):
        try:
            entries = tomllib.loads(path.read_text(encoding="utf-8"))["bug"]
            bugs += [Bug(path.parent.name, path.stem, **entry) for entry in entries]
        except (tomllib.TOMLDecodeError, KeyError, TypeError) as error:
            raise Trouble(f"{path}: each [[bug]] needs name, file, old and new ({error})") from error
    return bugs


def plant(text: str, bugs: list[Bug]) -> str:
    """One file with each of its bugs behind a switch."""
    faults = [f"{bug.label}: its old text is in {bug.file} {text.count(bug.old)} times, not once"
              for bug in bugs if text.count(bug.old) != 1]
    faults += [f"{bug.label}: its new text does not test BUG" for bug in bugs if not WORD.search(bug.new)]
    if faults:
        raise Trouble("\n".join(faults))
    pieces = [PRELUDE]
    done = 0
    for bug in sorted(bugs, key=lambda bug: text.index(bug.old)):
        start = text.index(bug.old)
        if start < done:
            raise Trouble(f"{bug.label}: its old text overlaps that of another bug")
        pieces += [text[done:start], WORD.sub(f"(planted_bug() == {bug.number}L)", bug.new)]
        done = start + len(bug.old)
    return "".join(pieces) + text[done:]


def planted_files(root: Path, bugs: list[Bug]) -> dict[str, str]:
    """The new text of each file that a bug edits. The error names every edit that no longer applies."""
    by_file: dict[str, list[Bug]] = defaultdict(list)
    faults: list[str] = []
    numbers: set[int] = set()
    for bug in bugs:
        by_file[bug.file].append(bug)
        if bug.number in numbers:
            faults.append(f"{bug.label}: this name is taken")
        numbers.add(bug.number)
    texts: dict[str, str] = {}
    for file, edits in by_file.items():
        try:
            texts[file] = plant((root / file).read_text(encoding="utf-8"), edits)
        except OSError as error:
            faults.append(f"{edits[0].label}: {file}: {error.strerror}")
        except Trouble as error:
            faults.append(str(error))
    if faults:
        raise Trouble("\n".join(faults))
    return texts
