"""What morphc raises, and what it warns of."""


class MorphcError(Exception):
    """Bad input. The message is written for the user and needs no traceback."""


class FormatError(MorphcError):
    """A file that is not a whole `.fst` of a version that this release reads."""


class MorphcWarning(UserWarning):
    """Something that a user should know of, though the work went on."""
