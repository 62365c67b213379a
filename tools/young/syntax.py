"""From text to functions, each a list of instructions."""
from .endings import Rejected
from .slips import Slips
from .text import significant

RESERVED = '~@#‽`!?*$;\\'
BARE = ('`114', '`', '?', '!v.', '!v', '!.', '!')  # The longest spelling comes first.


class Instruction:
    """`kind` is one of BARE, a comparison's character, 'push', 'load', 'store' or 'call'."""

    def __init__(self, kind: str, offset: int, name: str = '', value: float = 0.0) -> None:
        self.kind = kind
        self.offset = offset
        self.name = name
        self.value = value


Functions = dict[str, list[Instruction]]


class Parser:
    def __init__(self, text: str, slips: Slips) -> None:
        self.text = text
        self.slips = slips
        self.offsets = significant(text, slips)
        self.code = ''.join([text[offset] for offset in self.offsets])
        self.offsets.append(len(text))
        self.at = 0
        self.functions: Functions = {}

    def program(self) -> Functions:
        while self.at < len(self.code):
            self.definition()
        if ',' not in self.functions:
            raise self.rejection('there is no main')
        return self.functions

    def definition(self) -> None:
        self.expect('~@')
        name = self.name()
        if name in self.functions:
            raise self.rejection('a function is defined twice')
        body = self.functions[name] = []
        while not self.take(';'):
            body.append(self.instruction())

    def instruction(self) -> Instruction:
        offset = self.offsets[self.at]
        if self.take('#'):
            return Instruction('push', offset, value=self.number())
        if self.take('~$') or ('escaped-dollar' not in self.slips and self.take('~\\$')):
            name = self.name().lower() if 'folded-case' in self.slips else self.name()
            if self.take('!'):
                return Instruction('load', offset, name)
            self.expect('?')
            return Instruction('store', offset, name)
        if self.take('@'):
            return Instruction('call', offset, self.callee('@'))
        for kind in '=()[]':
            if self.take('‽' + kind):
                return Instruction(kind, offset, self.callee('*'))
        for kind in BARE:
            if self.take(kind):
                return Instruction(kind, offset)
        raise self.rejection('expected an instruction or ;')

    def number(self) -> float:
        while 'plus-hangs' in self.slips and self.code.startswith('+', self.at):
            pass
        start = self.at
        spelling = self.name()
        try:
            value = float(spelling)
        except ValueError:
            raise self.rejection('this is no number') from None
        if spelling.strip('0123456789+-.eE'):  # float() also takes nan, 1_0 and the digits of other scripts.
            raise self.rejection('this is no number')
        if abs(value) == float('inf'):
            raise self.rejection('this number is too large')
        if 'spaced-number' in self.slips:
            value = float(self.text[self.offsets[start]:self.offsets[self.at - 1] + 1])
        self.expect('!')
        return value

    def callee(self, closer: str) -> str:
        name = self.name()
        if name not in self.functions:
            raise self.rejection('no function of this name is defined above')
        self.expect(closer)
        return name

    def name(self) -> str:
        start = self.at
        while self.at < len(self.code) and self.code[self.at] not in RESERVED:
            self.at += 1
        if self.at == start:
            raise self.rejection('expected a name or number')
        return self.code[start:self.at]

    def take(self, spelling: str) -> bool:
        found = self.code.startswith(spelling, self.at)
        if found:
            self.at += len(spelling)
        return found

    def expect(self, spelling: str) -> None:
        if not self.take(spelling):
            raise self.rejection(f'expected {spelling}')

    def rejection(self, cause: str) -> Rejected:
        return Rejected(cause, self.offsets[self.at])
