"""The contest formats, answered as an online judge expects."""

from allotter.formats.judge._answers import answers
from allotter.formats.judge._contests import CONTESTS

__all__ = ["CONTESTS", "answers"]
