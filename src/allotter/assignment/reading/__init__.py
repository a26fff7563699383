"""Callers' objects to the model."""
