"""The solver for any mix of limits, and for the best worst pair."""
