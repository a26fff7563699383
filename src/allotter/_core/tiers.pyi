from typing import Any

import numpy as np
from numpy.typing import NDArray

FILLER_GAP: int

def finite_range(costs: NDArray[np.float64], /) -> tuple[float, float]: ...
def forbidding(
    weights: NDArray[np.float64], is_closed: NDArray[np.bool_], /
) -> NDArray[np.float64]: ...

class OfFloats:
    """See cpp/assignment/tiers/tiers.hpp. Costs are flat, and less is better."""

    def __init__(
        self,
        costs: Any,
        least: float,
        most: float,
        centre: int,
        toll: float | None,
        gap: int,
        is_too_wide: bool,
        /,
    ) -> None: ...
    def describe(self) -> list[tuple[float, float, float, float | None]]:
        """The unit, the range and the toll of each tier of fillers, and then of the rests."""

    def digits(self, tier: int, costs: Any, /) -> NDArray[np.float64]: ...
    def exact_digits(self, tier: int, costs: Any, /) -> NDArray[np.int64]: ...
    def rests(self, shift: float, costs: Any, /) -> NDArray[Any]: ...
    def folded(self, changes: int, costs: Any, /) -> NDArray[Any] | None: ...

class OfSigned(OfFloats): ...
class OfUnsigned(OfFloats): ...
class OfObjects(OfFloats): ...
