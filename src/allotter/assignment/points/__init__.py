"""Distances under any limits: a list of pairs grows until its prices hold for all pairs."""
