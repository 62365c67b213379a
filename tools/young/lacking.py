"""usage: python3 -S -E lacking.py --without 'NAME NAME...' -- COMMAND... FILE

A Burlesque engine that lacks some built-ins, made of a whole one such as `bur`. COMMAND first runs a copy of FILE in
which they have names that mean nothing. If it traps on one, that is the answer. Otherwise it runs FILE itself, so that
a name that is only displayed or compared keeps its spelling.

Only names written in the source are lacking: not those that `ps`, `)` or another built-in's definition brings in."""
import os
import sys

DIGITS = frozenset('0123456789')
TRAPPED = 3


def end_of_digits(text: str, at: int) -> int:
    while text[at:at + 1] in DIGITS:
        at += 1
    return at


def end_of_token(text: str, at: int) -> int:
    first = text[at]
    if first == '"':  # A backslash does not escape a quote.
        return text.find('"', at + 1) + 1 or len(text)
    unsigned = len(text) - len(text[at:].lstrip('-'))
    if text[unsigned:unsigned + 1] in DIGITS:
        end = end_of_digits(text, unsigned)
        goes_on = text[end:end + 1] in ('.', 'e') and text[end + 1:end + 2] in DIGITS
        return end_of_digits(text, end + 1) if goes_on else end
    return at + 1 if first in '{}()jJQq,:@\ufeff' or first.isspace() else at + 2  # A Char is as long as a name.


def renamed(text: str, aliases: dict[str, str]) -> str:
    tokens = []
    at = 0
    while at < len(text):
        token = text[at:end_of_token(text, at)]
        tokens.append(aliases.get(token, token))
        at += len(token)
    return ''.join(tokens)


def memory_file(content: bytes = b'') -> int:
    """A descriptor that children inherit, at the start of `content`."""
    descriptor = os.memfd_create('lacking', 0)
    with open(descriptor, 'wb', closefd=False) as file:
        file.write(content)
        file.seek(0)
    return descriptor


def trap_of(command: list[str], source: bytes) -> str:
    """The command's message if `source`, in the place of its file, traps. Otherwise it is empty."""
    path, errors = f'/dev/fd/{memory_file(source)}', memory_file()
    language = [] if '--lang' in command else ['--lang', 'burlesque']  # The copy has no extension.
    streams = [(os.POSIX_SPAWN_DUP2, os.open(os.devnull, os.O_WRONLY), 1), (os.POSIX_SPAWN_DUP2, errors, 2)]
    child = os.posix_spawnp(command[0], [*command[:-1], path, *language], os.environ, file_actions=streams)
    if os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) != TRAPPED:
        return ''
    return os.pread(errors, 4096, 0).decode(errors='replace').replace(path, command[-1])


def main(arguments: list[str]) -> int:
    if len(arguments) < 5 or arguments[0] != '--without' or arguments[2] != '--':
        sys.exit(__doc__)
    aliases = {name: 'Ω' + chr(0x4e00 + index) for index, name in enumerate(arguments[1].split())}
    command = arguments[3:]
    with open(command[-1], 'rb') as file:
        text = file.read().decode(errors='surrogateescape')
    copy = renamed(text, aliases)
    if copy != text:
        has_input = '--stdin' in command or '--file' in command
        if has_input:  # Both runs read it.
            os.dup2(memory_file(sys.stdin.buffer.read()), 0)
        message = trap_of(command, copy.encode(errors='surrogateescape'))
        for name, alias in aliases.items():
            if f'no built-in named {alias}' in message:
                sys.stderr.write(message.replace(alias, name))
                return TRAPPED
        if has_input:
            os.lseek(0, 0, os.SEEK_SET)
    os.execvp(command[0], command)


if __name__ == '__main__':
    try:
        sys.exit(main(sys.argv[1:]))
    except OSError as error:
        sys.exit(f'lacking.py: {error}')
