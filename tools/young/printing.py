"""What the four printing instructions write."""
from .endings import Trapped
from .slips import Slips
from .syntax import Instruction


def number_text(value: float, slips: Slips) -> str:
    """As JavaScript writes it."""
    if value != value:
        return 'NaN'
    if value == 0:
        return '0'
    if value < 0:
        return '-' + number_text(-value, slips)
    if value == float('inf'):
        return str(int(value)) if 'infinite-integer' in slips else 'Infinity'
    text = repr(value).removesuffix('.0')
    if 'e' not in text or 'python-exponents' in slips:
        return text
    mantissa, power = text.split('e')
    digits, exponent = mantissa.replace('.', ''), int(power)
    if 0 < exponent < 21:
        return digits.ljust(exponent + 1, '0')
    if -7 < exponent < 0:
        return '0.' + '0' * (-exponent - 1) + digits
    return f'{mantissa}e{exponent:+}'


def printed(instruction: Instruction, value: float, slips: Slips) -> bytes:
    feed = b'\n' if 'v' in instruction.kind else b''
    if '.' not in instruction.kind:
        return number_text(value, slips).encode() + feed
    if not abs(value) < 2 ** 31:
        raise Trapped('bad-character', instruction.offset)
    byte = (round(value) if 'rounded-bytes' in slips else int(value)) % 256
    character = chr(byte).encode('utf-8' if 'encoded-bytes' in slips else 'latin-1')
    return character if 'byte-without-feed' in slips else character + feed
