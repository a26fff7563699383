"""Starts the command. It stands outside `allotter` to report a failed import in one line."""

import os
import sys
import threading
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
    status = run(sys.argv[1:])
    if threading.active_count() > 1:
        # After Ctrl-C or a time limit, HiGHS may take seconds to stop. All output is flushed.
        os._exit(status)
    sys.exit(status)
