"""Starts the command. It stands outside `allotter` to report a failed import in one line."""

import os
import sys
from typing import NoReturn


def main() -> NoReturn:
    # NumPy's BLAS would start a thread, and reserve memory, for each core. We need neither.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        from allotter.cli import run
    except (ImportError, MemoryError) as error:
        print(f"allotter: {str(error) or 'out of memory'}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
    sys.exit(run(sys.argv[1:]))
