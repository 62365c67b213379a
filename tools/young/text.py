"""From a file's bytes to the characters that count."""
from .endings import Rejected
from .slips import Slips

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
MARKS = {b'\xff\xfe\0\0': 'utf-32', b'\0\0\xfe\xff': 'utf-32', b'\xff\xfe': 'utf-16', b'\xfe\xff': 'utf-16'}
BLANKS = frozenset('\t\n\v\f\r \x85\xa0\u1680\u2028\u2029\u202f\u205f\u3000\ufeff').union(
    map(chr, range(0x2000, 0x200b)))
QUOTES = {'"': '"', '“': '”'}


def decode(source: bytes) -> str:
    for mark, encoding in MARKS.items():
        if source.startswith(mark):
            return source.decode(encoding, 'replace')
    try:
        return source.decode('utf-8-sig' if source.startswith(b'\xef\xbb\xbf') else 'utf-8')
    except UnicodeDecodeError:
        strays = {0xdc00 + byte: bytes([byte]).decode('cp1252', 'ignore') or chr(byte) for byte in range(128, 256)}
        return source.decode('utf-8', 'surrogateescape').translate(strays)


def significant(text: str, slips: Slips) -> list[int]:
    """The offsets of the characters that are neither white space nor part of a comment."""
    offsets = []
    at = 0
    while at < len(text):
        if text[at] in QUOTES:
            end = text.find(QUOTES[text[at]], at + 1)
            if end < 0 or ('one-line-comments' in slips and '\n' in text[at:end]):
                raise Rejected('this comment is never closed', at)
            at = end
        elif text[at] not in BLANKS:
            offsets.append(at)
        at += 1
    return offsets


def line_and_column(text: str, offset: int) -> tuple[int, int]:
    lines = text[:offset].replace('\r\n', '\n').replace('\r', '\n').split('\n')
    return len(lines), len(lines[-1]) + 1
