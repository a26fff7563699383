"""The errors that are the caller's to mend. Any other `ValueError` is a bug."""

from collections.abc import Iterable
from typing import Any


class InputError(ValueError):
    """An argument or a file is at fault. The message names the place and the cause."""

    __module__ = "allotter"


class InfeasibleError(ValueError):
    """Nothing satisfies the limits.

    `rows` and `cols` are members that cannot all be served, and all that is open to them. For
    `cover`, `rows` are the elements that too few sets hold. `rules` are side rules that cannot all
    hold.
    """

    __module__ = "allotter"

    def __init__(
        self,
        message: str,
        rows: Iterable[Any] = (),
        cols: Iterable[Any] = (),
        rules: Iterable[Any] = (),
    ) -> None:
        super().__init__(message)
        self.rows = list(rows)
        self.cols = list(cols)
        self.rules = list(rules)


class VerificationError(ValueError):
    """`verify` found that a result breaks a limit or is not the best."""

    __module__ = "allotter"
