"""Numbers of any type as `int` and `float`. No whole number is rounded on the way."""

import math
from datetime import timedelta
from decimal import Decimal
from numbers import Integral, Rational, Real
from typing import Any

import numpy as np

from allotter._shared._arrays import is_missing, scalar
from allotter._shared._errors import InputError

TimeUnit = np.dtype[Any]

_MOST_DIGITS = 1000  # past that, a Decimal is as good as infinite, and slow to make an int of


def real(value: Any) -> int | float | None:
    """None for what is no real number. A duration is none until it is counted in some unit."""
    value = scalar(value)
    if isinstance(value, float | np.floating):
        return float(value)
    if isinstance(value, np.timedelta64):
        return None
    if isinstance(value, int | Integral | np.bool_):
        return int(value)
    if isinstance(value, Decimal):
        if value.is_nan():
            return math.nan
        is_whole = value.is_finite() and value == value.to_integral_value()
        return int(value) if is_whole and value.adjusted() < _MOST_DIGITS else float(value)
    if isinstance(value, Rational) and value.denominator == 1:
        return int(value.numerator)
    is_small_float = isinstance(value, np.generic) and "float" in value.dtype.name  # bfloat16
    return float(value) if isinstance(value, Real) or is_small_float else None


def duration(value: Any) -> np.timedelta64 | None:
    value = scalar(value)
    if isinstance(value, timedelta):
        exact = getattr(value, "to_timedelta64", None)  # pandas' own have nanoseconds
        return np.timedelta64(value) if exact is None else exact()
    return value if isinstance(value, np.timedelta64) else None


def counting_durations(cells: list[Any]) -> tuple[list[Any], TimeUnit | None]:
    """The cells, with each duration counted in the finest unit among them, and that unit."""
    kinds = set(map(type, cells))
    if not any(issubclass(kind, timedelta | np.timedelta64) for kind in kinds):
        return cells, None
    spans = list(map(duration, cells))
    try:
        unit = np.result_type(*{span.dtype for span in spans if span is not None})
    except (TypeError, OverflowError) as error:
        raise InputError(f"the durations have no unit in common: {error}") from None
    pairs = zip(cells, spans, strict=True)
    return [cell if span is None else count_in(span, unit) for cell, span in pairs], unit


def count_in(span: np.timedelta64, unit: TimeUnit | None) -> int | float:
    """How many of `unit`, by default its own, a duration has."""
    if is_missing(span):
        return math.nan
    count = int(span.astype(np.int64))
    if unit is None or unit == span.dtype:
        return count
    try:
        finest = np.result_type(span.dtype, unit)
    except (TypeError, OverflowError):
        raise InputError(f"{span!r} cannot be counted in the unit of {unit}") from None
    own, wanted = (int(np.ones((), u).astype(finest).astype(np.int64)) for u in (span.dtype, unit))
    whole, rest = divmod(count * own, wanted)
    return count * own / wanted if rest else whole
