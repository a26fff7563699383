"""The transportation problem: a pair carries any amount, at its cost for each unit."""

from allotter.transporting._result import Transport
from allotter.transporting._transport import transport
from allotter.transporting._verify import verify_transport

__all__ = ["Transport", "transport", "verify_transport"]
