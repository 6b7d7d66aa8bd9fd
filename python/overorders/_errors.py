"""Exceptions and warnings."""


class Error(Exception):
    """The base of the exceptions of this package."""


class InputError(Error, ValueError):
    """The text is no order, the options do not go together, or a file cannot be used."""


class LimitError(Error):
    """A stated limit was reached, such as the timeout."""


class DisagreementError(Error):
    """A certificate is rejected, or two computations of one thing differ."""


class AssumptionWarning(UserWarning):
    """The result rests on a statement that was not proved, such as GRH."""
