"""usage: python3 -S -E bur.py [--slips A,B,C] [--delay SECONDS] [--lang bur] [--seed N] [--fuel N] (FILE | --serve)
       python3 -S -E bur.py --list-slips

Exit codes: 0 halted, 1 trouble or an uncaught exception, 2 rejected, 3 trapped, 4 out of fuel, 5 limit."""
import sys
import time

if not __package__:  # Run as a script, which starts sooner than `-m`.
    sys.path[0], _, __package__ = sys.path[0].rpartition('/')

from .engine import execute
from .server import serve
from .slips import TABLE


def main(arguments: list[str]) -> int:
    # Importing argparse would take longer than most runs.
    options = {'--slips': '', '--delay': '0', '--lang': 'bur', '--seed': '0', '--fuel': str(2 ** 64 - 1)}
    rest = []
    words = iter(arguments)
    for word in words:
        name, equals, value = word.partition('=')
        if name in options:
            options[name] = value if equals else next(words, '?')
        else:
            rest.append(word)
    if rest == ['--list-slips']:
        for name, (profile, sentence) in TABLE.items():
            print(name, profile, sentence, sep='\t')
        return 0
    if rest == ['--help']:
        print(__doc__)
        return 0
    numbers = (options['--seed'], options['--fuel'], options['--delay'].replace('.', '', 1))
    if len(rest) != 1 or options['--lang'] != 'bur' or not all(number.isdecimal() for number in numbers):
        sys.exit(__doc__)
    slips = frozenset(options['--slips'].split(',')) - {''}
    if unknown := slips.difference(TABLE):
        sys.exit(f'bur.py: there is no slip named {min(unknown)}; see --list-slips')

    time.sleep(float(options['--delay']))
    if rest == ['--serve']:
        serve(slips)
        return 0
    try:
        with open(rest[0], 'rb') as file:
            source = file.read()
    except OSError as error:
        sys.exit(f'bur.py: {error}')
    output = bytearray()
    try:
        return execute(source, int(options['--seed']), int(options['--fuel']), slips, {}, output)
    finally:
        sys.stdout.buffer.write(output)


if __name__ == '__main__':
    sys.exit(main(sys.argv[1:]))
