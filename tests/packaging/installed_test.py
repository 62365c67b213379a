"""Uses an installed burdiff as a stranger would. CMakeLists.txt sets the environment, and runs Installing first."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SCRATCH = Path(os.environ["BURDIFF_SCRATCH"])
PREFIX = SCRATCH / "moved prefix"
CMAKE = os.environ["CMAKE"]
BUR, BURDIFF = PREFIX / "bin/bur", PREFIX / "bin/burdiff"
DOC = PREFIX / "share/doc/burdiff"
EXAMPLE = DOC / "examples/engine"
FLAG = r"(?<![\w-])--?[A-Za-z][a-z-]*"


class Elsewhere(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def output_of(self, *words, code=0):
        result = subprocess.run(words, cwd=self.folder, stdin=subprocess.DEVNULL, capture_output=True,
                                encoding="utf-8", errors="replace", check=False)
        self.assertEqual(result.returncode, code, f"{words}\n{result.stdout[-3000:]}{result.stderr[-3000:]}")
        return result.stdout + result.stderr


class Installing(Elsewhere):
    def test_the_cmake_package_names_neither_the_checkout_nor_the_prefix(self):
        shutil.rmtree(SCRATCH, ignore_errors=True)
        self.output_of(CMAKE, "--install", os.environ["BURDIFF_BUILD"], "--prefix", SCRATCH / "prefix")
        (SCRATCH / "prefix").rename(PREFIX)
        files = list(PREFIX.rglob("burdiff*.cmake"))
        self.assertTrue(files)
        for file in files:
            for path in ROOT, SCRATCH:
                self.assertNotIn(f"{path}/", file.read_text(), file)


class Commands(Elsewhere):
    def test_each_engine_runs_a_program_and_c_builds_it(self):
        (self.folder / "p.bur").write_text("~@, #42! !v ;")
        for engine in ["tree"], ["vm"], ["c"], ["c", "--cc", "libtcc"]:
            self.assertEqual(self.output_of(BUR, "p.bur", "--engine", *engine), "42\n")
        self.output_of(BUR, "p.bur", "-o", "p")
        self.assertEqual(self.output_of("./p"), "42\n")

    def test_each_language_has_a_campaign_and_a_report(self):
        for language in "bur", "typed-bur", "hurgusburgus", "burlesque":
            self.output_of(BURDIFF, "fuzz", "--lang", language, "--runs", "5", "--jobs", "1", "--out", language)
            self.output_of(BURDIFF, "report", language)
            self.assertIn("<style>", (self.folder / language / "report.html").read_text())


class Manuals(Elsewhere):
    def subcommands(self):
        listing = self.output_of(BURDIFF, "--help").split("Other commands")[1].split("\n\n")[0]
        words = [line.split()[1] for line in listing.splitlines()[1:]]
        self.assertIn("fuzz", words)
        return words

    def commands(self):
        """Each command's words, and the flags that its --help lists."""
        for words in [["bur"], ["burdiff"]] + [["burdiff", word] for word in self.subcommands()]:
            text = self.output_of(PREFIX / "bin" / words[0], *words[1:], "--help")
            names = [line.split()[0] for line in text.splitlines() if line.startswith("  -")]
            flags = set(re.findall(FLAG, " ".join(names)))
            self.assertIn("--version", flags)
            yield words, flags

    def page(self, name):
        file = PREFIX / f"share/man/man1/{name}.1"
        self.assertEqual(self.output_of("groff", "-k", "-man", "-ww", "-z", file), "")
        return self.output_of("groff", "-k", "-man", "-Tascii", "-P-cbou", file)

    def offers(self, *words):
        script = """source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
                    function=$(complete -p "$1"); function=${function#*-F }; ${function% *}; echo "${COMPREPLY[@]}" """
        file = PREFIX / "share/bash-completion/completions" / words[0]
        return set(self.output_of("bash", "-c", script, "bash", file, *words).split())

    def test_a_man_page_has_an_entry_for_every_flag(self):
        for words, flags in self.commands():
            entries = re.findall(r"^ {7}(-\S+(?: -\S+)*)", self.page("-".join(words)), re.MULTILINE)
            self.assertEqual(flags - set(re.findall(FLAG, " ".join(entries))), set(), words)

    def test_the_main_page_names_every_subcommand(self):
        page = self.page("burdiff")
        for word in self.subcommands():
            self.assertIn(f"burdiff-{word}(1)", page)

    def test_completion_offers_exactly_the_flags_of_each_command(self):
        for words, flags in self.commands():
            self.assertEqual(self.offers(*words, "-"), flags, words)

    def test_completion_offers_subcommands_and_files_first(self):
        (self.folder / "p.bur").touch()
        self.assertEqual(self.offers("burdiff", ""), {"p.bur", *self.subcommands()})

    def test_completion_offers_every_language(self):
        languages = {folder.name.replace("_", "-") for folder in (ROOT / "corpus").iterdir() if folder.is_dir()}
        self.assertEqual(self.offers("bur", "--lang", ""), languages)
        self.assertEqual(self.offers("burdiff", "fuzz", "--lang", "=", "ty"), {"typed-bur"})


class Example(Elsewhere):
    def test_with_find_package_a_campaign_finds_its_bug(self):
        self.output_of(CMAKE, "-S", EXAMPLE, "-B", "build", f"-DCMAKE_PREFIX_PATH={PREFIX}")
        self.output_of(CMAKE, "--build", "build")
        (self.folder / "p.bur").write_text("~@, #42! !v ;")
        self.assertIn("mine", self.output_of("build/mine", "p.bur"))
        self.assertIn("mine", self.output_of("build/mine", "fuzz", "--engines", "tree,mine", "--runs", "500",
                                             "--max-findings", "1", "--jobs", "1", "--out", "out", code=1))

    def test_with_fetch_content_it_needs_no_package_of_the_tests(self):
        absent = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("GTest", "rapidcheck", "Python3")]
        self.output_of(CMAKE, "-S", EXAMPLE, "-B", "build", "-DBURDIFF_URL=unused",
                       f"-DFETCHCONTENT_SOURCE_DIR_BURDIFF={ROOT}", *absent)
        fetched = self.folder / "build/_deps/burdiff-build"
        self.assertTrue((fetched / "engines").is_dir())
        self.assertFalse((fetched / "tests").exists())

    def test_every_installed_header_finds_its_includes(self):
        include = PREFIX / "include/burdiff"
        names = [name for header in include.rglob("*.h") for name in re.findall('#include "(.*)"', header.read_text())]
        self.assertTrue(names)
        self.assertEqual([name for name in names if not (include / name).exists()], [])


class Fuzzer(Elsewhere):
    def test_libfuzzer_finds_a_bug_that_needs_a_magic_number(self):
        self.output_of(CMAKE, "-S", EXAMPLE, "-B", "build", f"-DCMAKE_PREFIX_PATH={PREFIX}",
                       "-DCMAKE_CXX_COMPILER=clang++", "-DCMAKE_BUILD_TYPE=Release")
        self.output_of(CMAKE, "--build", "build", "--target", "mine_fuzzer")
        self.output_of("build/mine_fuzzer", "-seed=1", "-runs=2000000", "-entropic=0", "-verbosity=0",
                       "-exact_artifact_path=found.bur", code=77)
        self.assertIn(str(0x5EED1E55), (self.folder / "found.bur").read_text())


class EarlierReleases(Elsewhere):
    def test_a_program_of_the_second_uses_what_that_added(self):
        self.output_of(CMAKE, "-S", ROOT / "tests/packaging/release_0_1_second", "-B", ".",
                       f"-DCMAKE_PREFIX_PATH={PREFIX}")
        self.output_of(CMAKE, "--build", ".")
        self.assertEqual(self.output_of("./old"), "t memory output 42\n")
        (self.folder / "p.bur").write_text("~@, #1! !v ;")
        self.output_of("./old", "p.bur", "--engines", "tree,unwilling", code=3)

    def test_a_program_of_the_first_runs_engines_and_adds_a_language(self):
        self.output_of(CMAKE, "-S", ROOT / "tests/packaging/release_0_1", "-B", ".", f"-DCMAKE_PREFIX_PATH={PREFIX}")
        self.output_of(CMAKE, "--build", ".")
        self.assertEqual(self.output_of("./old"), "1 halted 0 42\n")
        (self.folder / "p.echo").write_text("hello")
        self.output_of("./old", "p.echo", "--engines", "plain,right")
        self.assertIn("slip", self.output_of("./old", "p.echo", "--engines", "plain,wrong", code=1))

    def test_the_package_suits_whoever_asks_for_an_earlier_version(self):
        for version, code in ("0.1", 0), ("0.2", 0), ("999", 1):
            (self.folder / "CMakeLists.txt").write_text("cmake_minimum_required(VERSION 3.16)\nproject(p CXX)\n"
                                                        f"find_package(burdiff {version} REQUIRED)\n")
            self.output_of(CMAKE, ".", f"-DCMAKE_PREFIX_PATH={PREFIX}", code=code)


class Licences(Elsewhere):
    def test_the_copyright_file_holds_the_licence_and_the_notice(self):
        terms = (DOC / "copyright").read_text()
        for file in "LICENSE", "NOTICE.md":
            self.assertIn((DOC / file).read_text(), terms)
        for words in "The burdiff authors", "fmt", "CLI11", "RE2", "nlohmann-json", "libtcc", "GMP", "libunistring":
            self.assertIn(words, terms)
        for file in "LGPL-2.1", "LGPL-3", "GPL-3":
            self.assertIn("GENERAL PUBLIC LICENSE", (DOC / "licences" / file).read_text())

    def test_gmp_and_libunistring_are_shared(self):
        for command in BUR, BURDIFF:
            for library in "libgmp.so", "libunistring.so":
                self.assertIn(library, self.output_of("ldd", command))

    def test_the_notice_relinks_both_commands(self):
        recipe = (DOC / "NOTICE.md").read_text().split("```sh\n")[1].split("```")[0]
        self.output_of("env", f"LIB={next(PREFIX.rglob('bur.o')).parent}", "bash", "-euc", recipe)
        (self.folder / "p.bur").write_text("~@, #42! !v ;")
        self.assertEqual(self.output_of("./bur", "p.bur", "--engine", "c", "--cc", "libtcc"), "42\n")
        self.output_of("./burdiff", "p.bur")


if __name__ == "__main__":
    unittest.main()
