"""What every layer may use: errors, threads, wording, and reading other libraries' objects."""
