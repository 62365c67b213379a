"""The server protocol, around an engine's run(source, seed, fuel, stdin) -> (exit_code, output_bytes)."""
import sys
from pathlib import Path

# Import your own engine in the place of these two lines.
sys.path.insert(0, str(Path(__file__).resolve().parents[2] / 'tools'))
from young.engine import run  # noqa: E402

requests, replies = sys.stdin.buffer, sys.stdout.buffer
while header := requests.readline():
    seed, fuel, has_input, input_bytes, source_bytes = map(int, header.split())
    stdin, source = requests.read(input_bytes), requests.read(source_bytes)
    code, output = run(source, seed, fuel, stdin if has_input else None)
    replies.write(b'%d %d\n%b' % (code, len(output), output))
    replies.flush()
