"""Results as text, CSV, xlsx, JSON and HTML. Rich, XlsxWriter and Jinja2 load on first use."""

from allotter.report._csv import write_csv
from allotter.report._json import failure_json, json_chunks, write_json
from allotter.report._terminal import print_result
from allotter.report._views import (
    Aim,
    Allocation,
    Budget,
    Group,
    Origin,
    QuotaCount,
    Result,
    Selection,
    Side,
    SideRules,
    Solution,
    period_title,
)
from allotter.report._words import describe_bounds
from allotter.report._xlsx import write_xlsx
from allotter.report.html import write_html

__all__ = [
    "Aim",
    "Allocation",
    "Budget",
    "Group",
    "Origin",
    "QuotaCount",
    "Result",
    "Selection",
    "Side",
    "SideRules",
    "Solution",
    "describe_bounds",
    "failure_json",
    "json_chunks",
    "period_title",
    "print_result",
    "write_csv",
    "write_html",
    "write_json",
    "write_xlsx",
]
