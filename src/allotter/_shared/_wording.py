"""Lists and counts, as messages and results put them."""

from collections.abc import Sequence


def listing(
    names: Sequence[object],
    most: int | None = 5,
    *,
    conjunction: str | None = "and",
    rest: str = "more",
    count: int | None = None,
) -> str:
    """ "A, B and C", in at most `most` items, of which the last may count the rest.

    Without a conjunction, a whole list has only commas. `names` may be the first of `count`.
    """
    count = len(names) if count is None else count
    is_cut = most is not None and count > most
    items = list(map(str, names[:most]))
    if is_cut:
        items[-1] = f"{count - len(items) + 1:,} {rest}"
    if len(items) < 2 or not (conjunction or is_cut):
        return ", ".join(items)
    return f"{', '.join(items[:-1])} {conjunction or 'and'} {items[-1]}"


def abridged(first: Sequence[object], count: int) -> str:
    """The `repr` of a list of `count` items, of which only these are shown."""
    rest = [f"... {count - len(first):,} more"] * (count > len(first))
    return f"[{', '.join([*map(repr, first), *rest])}]"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (int(count) != 1)}"
