"""Who is short of what, in the caller's own names."""
