"""The release build mirrors the source's folders in build/, so other builds must keep out of those."""

import json
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class Folders(unittest.TestCase):
    def assert_free(self, folder: str) -> None:
        self.assertFalse((ROOT / folder).exists(), f"build/{folder} is the release build's folder for {folder}/")

    def test_each_preset_builds_in_a_folder_of_its_own(self) -> None:
        presets = json.loads((ROOT / "CMakePresets.json").read_text())["configurePresets"]
        folders = [preset["binaryDir"].removeprefix("${sourceDir}/build/") for preset in presets
                   if preset["name"] != "release"]
        self.assertEqual(len(set(folders)), len(presets) - 1)
        for folder in folders:
            self.assert_free(folder)

    def test_so_does_each_command_of_the_script(self) -> None:
        folders = re.findall(r'compile \w+ "\$build/(\w+)"', (ROOT / "tools/dev").read_text())
        self.assertTrue(folders)
        for folder in *folders, "fuzz/bin", "fuzz/corpus", "fuzz/findings", "mutants", "ossfuzz", "uxn_wasm":
            self.assert_free(folder)


if __name__ == "__main__":
    unittest.main()
