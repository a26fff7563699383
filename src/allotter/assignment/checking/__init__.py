"""`verify`. It shares no numeric code with the solvers, and so none of their bugs."""
