"""Fills the templates. Every value is escaped on its way in."""

from typing import Any, BinaryIO

from allotter._shared._printable import printable
from allotter._shared._version import __version__
from allotter.report._views import Result, Selection
from allotter.report.html._allocation import allocation_page
from allotter.report.html._heat_map import SHADES
from allotter.report.html._parts import figure
from allotter.report.html._selection import selection_page
from allotter.report.html._sorting import with_choices_sorted


def write_html(result: Result, stream: BinaryIO) -> None:
    from jinja2 import Environment, PackageLoader, StrictUndefined

    environment = Environment(
        loader=PackageLoader("allotter.report.html"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_printable_text,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["number"] = figure
    if isinstance(result, Selection):
        template, page = "selection.html", selection_page(result)
    else:
        result = with_choices_sorted(result)
        template, page = "allocation.html", allocation_page(result)
    html = environment.get_template(template).render(
        page, result=result, shades=SHADES, version=__version__
    )
    stream.write(html.encode())


def _printable_text(value: Any) -> Any:
    """Leaves alone the macros' markup, which is a subclass of `str`."""
    return printable(value) if type(value) is str else value
