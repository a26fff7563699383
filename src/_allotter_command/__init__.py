"""Starts the command. It stands outside `allotter` to report a failed import in one line."""

import sys
from typing import NoReturn


def main() -> NoReturn:
    try:
        from allotter.cli import run
    except ImportError as error:
        print(f"allotter: {error}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
    sys.exit(run(sys.argv[1:]))
