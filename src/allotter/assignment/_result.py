"""Pickles of version 1 name this module for a bottleneck's evidence."""

from typing import Any


class Evidence:
    def __new__(cls, prices: Any, cut: Any) -> Any:
        return prices, cut
