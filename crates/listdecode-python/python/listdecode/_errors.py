"""The exceptions. Each carries the data of the Rust error that it stands for."""

from typing import Any


class Error(ValueError):
    """The base of them all.

    `kind` is the name of the Rust error's variant, such as "RadiusTooLarge", and that
    variant's fields are further attributes. `vars(error)` shows them.
    """

    kind: str

    def __getattr__(self, name: str) -> Any:
        """Tells type checkers that the attributes vary."""
        raise AttributeError(f"this error has no {name!r}, only {sorted(vars(self))}")


class FieldError(Error):
    """No such field, or an integer that is not in it."""


class CodeError(Error):
    """No such code, or a message or word that does not fit it."""


class RadiusError(Error):
    """A radius that is out of reach. For "RadiusTooLarge", `largest` is within it."""


class UndecidedError(Error):
    """The certified method could not decide this word. It can at `guaranteed` errors."""


class LimitError(Error):
    """The word exceeds the `limit` on a `resource`."""


class SharingError(Error):
    """No such sharing, or shares that do not settle the secret."""


class BulkError(Error):
    """No such codec, or a buffer that does not fit it."""


class SoftError(Error):
    """Scores, ratios or costs that cannot be decoded. For "TotalTooLow", `least` can."""


class SolverError(Error):
    """A lattice or an equation that cannot be solved as asked."""
