"""The two ways in which a request can go unanswered."""


class InputError(ValueError):
    """Bad input, or a request past a stated limit. The message names the cause and the remedy."""


class Undecided(ArithmeticError):
    """Precision, time or method ran out. Never a pass."""


def quoted(value: object, limit: int = 40) -> str:
    """A user's value, short and with control characters escaped, for use in a message."""
    try:
        text = str(value)
    except ValueError:  # Python refuses to print an enormous integer.
        text = "an enormous number"
    return repr(text if len(text) <= limit else text[:limit] + "…")
