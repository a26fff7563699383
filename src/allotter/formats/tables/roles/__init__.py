"""The reading as a value, and how the user states it."""
