"""Numbers and lists as people read them."""

from collections.abc import Hashable, Sequence

from allotter._shared._wording import listing

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth")


def number(value: float, grouping: str = "") -> str:
    """An integer in full; a float to 15 digits, which hides the noise of binary sums."""
    return format(value, grouping) if isinstance(value, int) else f"{value + 0.0:{grouping}.15g}"


def percent(share: float) -> str:
    """Never rounds to 0% or 100% a share that is neither."""
    if 0 < share < 0.01:
        return "<1%"
    return ">99%" if 0.99 < share < 1 else f"{share:.0%}"


def ordinal(rank: int) -> str:
    if 1 <= rank <= len(_ORDINALS):
        return _ORDINALS[rank - 1]
    ending = {1: "st", 2: "nd", 3: "rd"}.get(rank % 10, "th")
    return f"{rank}{'th' if rank % 100 in (11, 12, 13) else ending}"


def in_a_row(names: Sequence[Hashable], most: int | None = None) -> str:
    """The names with commas between, or the first `most` and a count of the rest."""
    return listing(names, most and most + 1, conjunction=None)


def describe_gap(total: float, bound: float) -> str:
    gap = abs(total - bound) / (max(abs(total), abs(bound)) or 1)
    return "under 0.01%" if 0 < gap < 1e-4 else f"{gap:.2%}"


def describe_bounds(total: float, bound: float) -> str:
    gap = describe_gap(total, bound)
    side = "upper" if bound > total else "lower"
    return f"total {number(total)}, {side} bound {number(bound)}, gap {gap}"
