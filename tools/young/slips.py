"""The slips that can be switched on.

A portable slip can show in the output alone of a program that halts, and prints only small integers and ASCII whatever
its coins are. An exact one needs a seed, fuel, a trap or other output.
"""

Slips = frozenset[str]

TABLE = {
    # Source text.
    'one-line-comments': ('portable', 'A comment must close on the line where it opens.'),
    'escaped-dollar': ('portable', 'The spelling \\$ is rejected.'),
    'spaced-number': ('portable', 'White space or a comment between the characters of a number raises ValueError.'),
    'plus-hangs': ('portable', 'The parser never gets past the plus sign that begins a number.'),
    # Names.
    'folded-case': ('portable', 'Variables whose names differ only in case are one variable.'),
    'unset-variable': ('portable', 'Reading a variable that was never set raises KeyError.'),
    'one-namespace': ('portable', 'Calling a function after setting a variable of the same name raises TypeError.'),
    'stale-variables': ('portable', 'Under --serve, variables survive from one request to the next.'),
    # Division and coins.
    'unreversed-division': ('portable', 'With no zero among its operands, `114 gives b / a.'),
    'math-queue': ('portable', '? takes the oldest value of the math stack.'),
    'one-coin-word': ('exact', 'The first 64 coins repeat for ever.'),
    # Comparisons.
    'strict-at-most': ('portable', 'The comparison ] fails for equal values.'),
    'identical-integers': ('portable', 'The comparison = fails for equal integers below -5 or above 256.'),
    'nan-at-least': ('exact', 'The comparison [ holds if either value is NaN.'),
    # Calls and fuel.
    'copied-variables': ('portable', 'What a conditional call stores in variables is lost when it returns.'),
    'recursion-limit': ('portable', 'Calls that nest 330 deep raise RecursionError.'),
    'main-exits': ('portable', 'The run halts when any call of main returns.'),
    'fuel-for-failures': ('exact', 'A comparison that fails costs fuel.'),
    # Printing.
    'python-exponents': ('exact', 'Numbers from 1e16 up and below 0.0001 are printed as Python writes them.'),
    'infinite-integer': ('exact', 'Printing an infinity as a number raises OverflowError.'),
    'rounded-bytes': ('portable', 'A value printed as a byte is rounded to the nearest integer.'),
    'encoded-bytes': ('exact', 'Bytes from 128 up are printed as two bytes of UTF-8.'),
    'byte-without-feed': ('portable', '!v. prints no line feed.'),
    # Traps.
    'empty-math-is-zero': ('exact', '? pushes 0 when the math stack is empty.'),
    'unflushed-trap': ('exact', 'A run that traps loses the output after its last line feed.'),
}
