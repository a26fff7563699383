"""Side rules for `assign(costs, rules=[...])`. They name members as `forced` does."""

from allotter.assignment.model._rules import (
    Apart,
    Clash,
    MinIfOpen,
    Quota,
    Sizes,
    Together,
    _FrozenMapping,  # noqa: F401 (a pickle looks for it here)
)

__all__ = ["Apart", "Clash", "MinIfOpen", "Quota", "Sizes", "Together"]
