"""The one copy of the project that holds every planted bug."""

import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from .bugs import Trouble

COPIED = ("CMakeLists.txt", "CMakePresets.json", "cmake", "corpus", "engines", "fuzz", "props", "tests",
          "tools", "bench", "examples", "packaging", "LICENSE", "NOTICE.md")


@dataclass(frozen=True)
class Tree:
    path: Path

    @property
    def burdiff(self) -> Path:
        return self.path / "build/bin/burdiff"

    @property
    def properties(self) -> Path:
        return self.path / "build/props/properties"

    def fuzzer(self, target: str) -> Path:
        return self.path / "build/fuzz/bin" / target

    def copy_from(self, root: Path, planted: dict[str, str]) -> None:
        """Files that are already right are left alone, so that the next build is incremental."""
        wanted = files_of(root)
        for stale in files_of(self.path) - wanted:
            (self.path / stale).unlink()
        for file in wanted:
            content = planted[file].encode() if file in planted else (root / file).read_bytes()
            copy = self.path / file
            if not copy.exists() or copy.read_bytes() != content:
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.write_bytes(content)

    def build(self, preset: str, targets: list[str]) -> None:
        print(f"building {', '.join(targets)} with the bugs planted", file=sys.stderr)
        configure = ["cmake", "--preset", preset]
        if shutil.which("ccache"):
            configure += [f"-DCMAKE_{language}_COMPILER_LAUNCHER=ccache" for language in ("C", "CXX")]
        jobs = str(len(os.sched_getaffinity(0)))
        for words in configure, ["cmake", "--build", "--preset", preset, "-j", jobs, "--target", *targets]:
            result = subprocess.run(words, cwd=self.path, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                                    text=True, errors="replace", check=False)
            if result.returncode != 0:
                raise Trouble(f"the copy in {self.path} does not build:\n{result.stdout[-6000:]}")


def files_of(root: Path) -> set[str]:
    paths = [path for name in COPIED for path in (root / name, *(root / name).rglob("*"))]
    return {str(path.relative_to(root)) for path in paths
            if path.is_file() and "__pycache__" not in path.parts}
