"""manuals.py FOLDER BUR BURDIFF: writes man pages and bash completion from what the commands' --help says."""

import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

# Such as "  --engine NAME=COMMAND ... Add an external engine". After a long name the text starts a new line.
ENTRY = re.compile(r"^ +(?P<names>-[\w-]+(?:, *-[\w-]+)*|[A-Z]+\b)(?P<value>(?: [A-Z][A-Z=/]*\b)?(?: \.\.\.)?)"
                   r"\s+(?P<text>.+)", re.MULTILINE)


@dataclass(frozen=True)
class Command:
    name: str
    version: str
    help: str

    @property
    def page(self) -> str:
        return self.name.replace(" ", "-")

    def flags(self, with_value: bool) -> list[str]:
        return [name for entry in ENTRY.finditer(self.help) if bool(entry["value"]) == with_value
                for name in re.split(", *", entry["names"]) if name.startswith("-")]

    def subcommands(self) -> list[str]:
        return re.findall(rf"^  {self.name} ([a-z-]+)  +\w", self.help, re.MULTILINE)


def commands_of(executable: Path) -> list[Command]:
    """The command itself, and then its subcommands."""
    def ask(*words: str) -> str:
        return subprocess.run([str(executable), *words], check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout

    top = Command(executable.name, ask("--version").split()[-1], ask("--help"))
    return [top] + [Command(f"{top.name} {word}", top.version, ask(word, "--help")) for word in top.subcommands()]


def roff(text: str) -> str:
    for plain, escaped in ("\\", r"\e"), ("-", r"\-"), ("'", r"\(aq"), ("`", r"\(ga"):
        text = text.replace(plain, escaped)
    return re.sub(r"^\.", r"\\&.", text, flags=re.MULTILINE)


def section(paragraph: str) -> list[str]:
    heading, _, body = paragraph.partition("\n")
    if not heading.endswith(":"):
        notes, _, codes = paragraph.partition("Exit codes: ")
        lines = [".SH NOTES", roff(notes.strip())] if notes else []
        return lines + ([".SH EXIT STATUS", roff(codes)] if codes else [])
    title = re.split("[,:]", heading)[0].upper().replace("POSITIONALS", "ARGUMENTS")
    if title not in ("ARGUMENTS", "OPTIONS"):
        return [f".SH {title}", ".nf", *(roff(line.strip()) for line in body.splitlines()), ".fi"]
    lines = [f".SH {title}"]
    for entry in ENTRY.finditer(body):
        names = roff(re.sub(", *", ", ", entry["names"]))
        lines += [".TP", rf"\fB{names}\fI{roff(entry['value'])}\fR", roff(entry["text"])]
    return lines


def man_page(command: Command, family: list[Command]) -> str:
    summary, _, rest = command.help.partition("Usage: ")
    summary = summary.strip()
    usage, *paragraphs = re.split(r"\n\n+", rest.strip())
    gist = re.split(r"\.(?:\s|$)", summary)[0]
    lines = [f'.TH {command.page.upper()} 1 "" "burdiff {command.version}" "User Commands"', ".nh", ".ad l",
             ".SH NAME", roff(f"{command.page} - {gist[0].lower()}{gist[1:]}"),
             ".SH SYNOPSIS", rf"\fB{command.name}\fR{roff(usage.removeprefix(command.name))}",
             ".SH DESCRIPTION", roff(summary)]
    for paragraph in paragraphs:
        lines += section(paragraph)
    others = ", ".join(rf"\fB{roff(other.page)}\fR(1)" for other in family if other != command)
    lines += [".SH SEE ALSO", others, ".PP", r"The manual is in \fIshare/doc/burdiff\fR, under the same prefix."]
    return "\n".join(lines) + "\n"


def completion(commands: list[Command]) -> str:
    cases = [f"    '{command.name}')\n"
             f"      subcommands='{' '.join(command.subcommands())}'\n"
             f"      switches='{' '.join(command.flags(with_value=False))}'\n"
             f"      valued='{' '.join(command.flags(with_value=True))}'\n"
             f"      ;;\n" for command in commands]
    template = Path(__file__).with_name("completion.bash").read_text(encoding="utf-8")
    return template.replace("    # CASES\n", "".join(cases)).replace("COMMAND", commands[0].name)


def main(folder: Path, executables: list[Path]) -> None:
    pages, completions = folder / "man1", folder / "completions"
    for part in pages, completions:
        shutil.rmtree(part, ignore_errors=True)
        part.mkdir(parents=True)
    groups = [commands_of(executable) for executable in executables]
    family = [command for group in groups for command in group]
    for command in family:
        (pages / f"{command.page}.1").write_text(man_page(command, family), encoding="utf-8")
    for group in groups:
        (completions / group[0].name).write_text(completion(group), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]), [Path(word) for word in sys.argv[2:]])
