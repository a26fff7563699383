"""The report: one HTML file with no script, which asks nothing of the network."""

from allotter.report.html._render import write_html

__all__ = ["write_html"]
