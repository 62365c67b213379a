"""The ways in which a run ends early, with their exit codes."""


class Ending(Exception):
    """Its text is the cause. `offset` counts characters of the decoded source."""
    code = 1
    status = ''

    def __init__(self, cause: str, offset: int) -> None:
        super().__init__(cause)
        self.offset = offset


class Rejected(Ending):
    code = 2
    status = 'rejected'


class Trapped(Ending):
    code = 3
    status = 'trapped'


class OutOfFuel(Ending):
    code = 4
    status = 'out-of-fuel'


class Limit(Ending):
    code = 5
    status = 'limit'
