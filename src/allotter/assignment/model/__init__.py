"""What the other folders speak of: costs, limits, the goal and results."""
