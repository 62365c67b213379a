"""The tree-walker. It keeps its own stack of calls, so only memory bounds their depth."""
from .arithmetic import Coins, divide, holds
from .endings import Limit, OutOfFuel, Trapped
from .printing import printed
from .slips import Slips
from .syntax import Functions, Instruction

Variables = dict[str, float]

MAX_OUTPUT = 1 << 26


class Machine:
    def __init__(self, functions: Functions, seed: int, fuel: int, slips: Slips, variables: Variables) -> None:
        self.functions = functions
        self.coins = Coins(seed, slips)
        self.fuel = fuel
        self.slips = slips
        self.variables = variables
        self.stack: list[float] = []
        self.math: list[float] = []
        self.stored: set[str] = set()
        self.body = functions[',']
        self.next = 0
        self.callers: list[tuple[list[Instruction], int, Variables]] = []

    def run(self, output: bytearray) -> None:
        """Returns if the program halts, and raises an Ending otherwise."""
        while True:
            while self.next < len(self.body):
                self.next += 1
                self.step(self.body[self.next - 1], output)
            if not self.callers or ('main-exits' in self.slips and self.body is self.functions[',']):
                return
            self.body, self.next, self.variables = self.callers.pop()

    def step(self, instruction: Instruction, output: bytearray) -> None:
        kind, name, slips = instruction.kind, instruction.name, self.slips
        if kind == 'push':
            self.stack.append(instruction.value)
        elif kind == 'load':
            self.stack.append(self.variables[name] if 'unset-variable' in slips else self.variables.get(name, 0.0))
        elif kind == 'store':
            self.variables[name] = self.pop(instruction)
            self.stored.add(name)
        elif kind == 'call':
            self.call(instruction)
        elif kind == '?':
            if not self.math and 'empty-math-is-zero' not in slips:
                raise Trapped('math-underflow', instruction.offset)
            self.stack.append(self.math.pop(0 if 'math-queue' in slips else -1) if self.math else 0.0)
        elif kind[0] == '`':
            self.math.append(divide(kind, self.pop(instruction), self.pop(instruction), self.coins, slips))
        elif kind[0] == '!':
            output += printed(instruction, self.pop(instruction), slips)
            if len(output) > MAX_OUTPUT:
                raise Limit('output', instruction.offset)
        elif holds(kind, self.pop(instruction), self.pop(instruction), slips):
            self.call(instruction)
            if 'copied-variables' in slips:
                self.variables = dict(self.variables)
        elif 'fuel-for-failures' in slips:
            self.spend_fuel(instruction)

    def call(self, instruction: Instruction) -> None:
        self.spend_fuel(instruction)
        if 'one-namespace' in self.slips and instruction.name in self.stored:
            raise TypeError("'float' object is not iterable")
        self.callers.append((self.body, self.next, self.variables))
        if 'recursion-limit' in self.slips and len(self.callers) >= 330:
            raise RecursionError('maximum recursion depth exceeded')
        self.body, self.next = self.functions[instruction.name], 0

    def spend_fuel(self, instruction: Instruction) -> None:
        if self.fuel == 0:
            raise OutOfFuel('a call is due', instruction.offset)
        self.fuel -= 1

    def pop(self, instruction: Instruction) -> float:
        if not self.stack:
            raise Trapped('stack-underflow', instruction.offset)
        return self.stack.pop()
