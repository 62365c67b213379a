"""One run, from source to exit code and output."""
import sys

from .endings import Ending, Limit, Trapped
from .machine import Machine, Variables
from .slips import Slips
from .syntax import Parser
from .text import decode, line_and_column


def execute(source: bytes, seed: int, fuel: int, slips: Slips, variables: Variables, output: bytearray) -> int:
    """Appends to `output`, and returns the exit code. An exception that a slip raises goes uncaught."""
    text = decode(source)
    try:
        Machine(Parser(text, slips).program(), seed, fuel, slips, variables).run(output)
    except Ending as ending:
        if 'unflushed-trap' in slips and isinstance(ending, Trapped):
            del output[output.rfind(b'\n') + 1:]
        line, column = line_and_column(text, ending.offset)
        print(f'{line}:{column}: {ending.status}: {ending}', file=sys.stderr)
        return ending.code
    except MemoryError:
        return Limit.code
    return 0


def run(source: bytes, seed: int, fuel: int, stdin: bytes | None) -> tuple[int, bytes]:
    """The engine with no slips. Bur reads no input."""
    output = bytearray()
    return execute(source, seed, fuel, frozenset(), {}, output), bytes(output)
