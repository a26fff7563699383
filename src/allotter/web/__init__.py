"""`allotter serve`: a local page over `steps/`. It needs the extra `web`."""

from allotter.web._server import serve

__all__ = ["serve"]
