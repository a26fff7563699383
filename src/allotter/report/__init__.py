"""Results as text, CSV, xlsx, JSON and HTML. Rich, XlsxWriter and Jinja2 load on first use."""

from allotter.report._csv import write_csv
from allotter.report._json import infeasible_json, json_chunks, write_json
from allotter.report._terminal import print_result
from allotter.report._views import (
    Aim,
    Allocation,
    Group,
    Origin,
    Result,
    Selection,
    Side,
    Solution,
)
from allotter.report._words import describe_bounds
from allotter.report._xlsx import write_xlsx
from allotter.report.html import write_html

__all__ = [
    "Aim",
    "Allocation",
    "Group",
    "Origin",
    "Result",
    "Selection",
    "Side",
    "Solution",
    "describe_bounds",
    "infeasible_json",
    "json_chunks",
    "print_result",
    "write_csv",
    "write_html",
    "write_json",
    "write_xlsx",
]
