"""The numeric range: scale, offsets and fillers, and every threshold with its reason."""
