"""The manual's commands do what it shows, and its links lead somewhere."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def steps_in(page):
    """Each command of the page's console blocks, with the lines that are shown after it."""
    for block in re.findall(r"^```console\n(.*?)^```", page.read_text(), re.S | re.M):
        for step in re.split(r"^\$ ", block, flags=re.M)[1:]:
            command, shown = re.fullmatch(r"([^\n]*<<'END'\n.*?\nEND|[^\n]*)\n(.*)", step, re.S).groups()
            yield command, [line for line in shown.splitlines() if line != "…"]


def pattern_for(line):
    """A cell of a table of times stands for any other. Elsewhere all must match, except at an ellipsis."""
    if re.search(r"\d [nµm]s ", line):
        return r"\s+".join(r"\S+" if re.search(r"[\d…]|^[nµm]s$", cell) else re.escape(cell) for cell in line.split())
    return ".*".join(r"\s+".join(map(re.escape, re.split(" +", part))) for part in line.split("…"))


class Session(unittest.TestCase):
    def follow(self, page, least):
        steps = list(steps_in(ROOT / page))
        self.assertGreaterEqual(len(steps), least)
        with tempfile.TemporaryDirectory() as folder:
            for part in "examples", "tools/eager":
                shutil.copytree(ROOT / part, Path(folder) / part)
            environment = {name: value for name, value in os.environ.items() if not name.startswith("GITHUB_")}
            environment["PATH"] = os.environ["BURDIFF_BIN"] + os.pathsep + environment["PATH"]
            for command, shown in steps:
                done = subprocess.run(["bash", "-c", command], cwd=folder, env=environment, stdin=subprocess.DEVNULL,
                                      capture_output=True, text=True, timeout=720, check=False)
                said = f"{command}\n{done.stdout[-4000:]}{done.stderr[-1000:]}"
                self.assertEqual(done.returncode, 1 if command.endswith("# exits 1") else 0, said)
                lines = iter(done.stdout.splitlines())
                for line in shown:
                    self.assertTrue(any(re.fullmatch(pattern_for(line), each) for each in lines), f"{line}\n{said}")


class TheReadmeShowsRealOutput(Session):
    def test(self):
        self.follow("README.md", 5)


class TheTutorialWorks(Session):
    def test(self):
        self.follow("docs/tutorial.md", 10)


class EveryLinkLeadsSomewhere(unittest.TestCase):
    def test(self):
        broken = []
        for page in ROOT / "README.md", ROOT / "tools/eager/README.md", *ROOT.glob("docs/*.md"):
            prose = re.sub(r"```.*?```|``.*?``|`[^`\n]*`", "code", page.read_text(), flags=re.S)
            for path, anchor in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", prose):
                target = page.parent / path if path else page
                headings = re.findall(r"^#+ (.*)", target.read_text(), re.M) if anchor and target.is_file() else []
                anchors = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
                if not target.exists() or (anchor and anchor not in anchors):
                    broken.append(f"{page.name}: {path}#{anchor}")
        self.assertEqual(broken, [])


if __name__ == "__main__":
    unittest.main()
