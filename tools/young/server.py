"""The server's end of the protocol in engines/external/protocol.h."""
import sys

from .engine import execute
from .machine import Variables
from .slips import Slips


def serve(slips: Slips) -> None:
    """Answers until standard input ends. An uncaught exception ends the server, as it would end a single run."""
    requests, replies = sys.stdin.buffer, sys.stdout.buffer
    variables: Variables = {}
    while header := requests.readline():
        fields = header.split()
        if len(fields) != 5 or not all(field.isdigit() for field in fields):
            sys.exit('bur.py: a request begins with SEED FUEL HAS_INPUT INPUT_BYTES SOURCE_BYTES')
        seed, fuel, _, input_bytes, source_bytes = map(int, fields)
        body = requests.read(input_bytes + source_bytes)
        if len(body) < input_bytes + source_bytes:
            sys.exit('bur.py: a request ends before its lengths say')
        if 'stale-variables' not in slips:
            variables = {}
        output = bytearray()
        code = execute(body[input_bytes:], seed, fuel, slips, variables, output)
        replies.write(b'%d %d\n%b' % (code, len(output), output))
        replies.flush()
