"""What morphc raises, and what it warns of."""


class MorphcError(Exception):
    """Bad input. The message is written for the user and needs no traceback."""


class FormatError(MorphcError):
    """A file that is not a whole `.fst` of a version that this release reads."""


class WriteError(MorphcError, OSError):
    """A file that could not be written. Callers may catch it as either."""


class MorphcWarning(UserWarning):
    """Something that a user should know of, though the work went on."""


def warn(message: str) -> None:
    import warnings

    warnings.warn(message, MorphcWarning, stacklevel=2)


def quoted(text: str) -> str:
    """A user's input, cut short for a message."""
    return repr(text if len(text) <= 60 else text[:60] + "…")


def notice_interrupt() -> None:
    """A kernel calls this now and then: entering a Python function raises a pending Ctrl-C."""
