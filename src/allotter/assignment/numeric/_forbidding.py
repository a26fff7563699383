"""Masks as infinities, which is how the kernels are told of forbidden pairs."""

import numpy as np

from allotter.assignment.model._pattern import Array, Mask


def filled(floats: Array, kept: Mask, infinity: float) -> Array:
    """`np.where(kept, floats, infinity)`, without its branch for each cell."""
    with np.errstate(divide="ignore", invalid="ignore"):
        bounds = np.divide(~kept, 0.0 if infinity > 0 else -0.0, dtype=floats.dtype)
    return np.asarray((np.fmax if infinity > 0 else np.fmin)(floats, bounds, out=bounds))
