"""Fill a page's template. A page is one file: no script, and nothing fetched."""

from functools import cache
from pathlib import Path
from typing import Any

import jinja2

from tieopt import __version__
from tieopt.reading.values.names import visible
from tieopt.reporting.render.display import Display

TEMPLATES = Path(__file__).parents[1] / "templates"


@cache
def _environment(folder: Path) -> jinja2.Environment:
    return jinja2.Environment(
        loader=jinja2.FileSystemLoader([folder, TEMPLATES]),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def write_page(path: Path, template: str | Path, show: Display, **content: Any) -> None:
    """A template is named among TEMPLATES, or given by its whole path."""
    source = TEMPLATES / template
    page = _environment(source.parent).get_template(source.name).render(show=show, version=__version__, **content)
    path.write_text(page, encoding="utf-8", errors="replace")  # a file's name may not be valid text


def svg_of(kind: str, chart: dict[str, Any], caption: str) -> str:
    """A chart as a file of its own. `kind` names a macro of charts.html."""
    macro = getattr(_environment(TEMPLATES).get_template("charts.html").module, kind)
    return str(macro(chart, visible(caption), True)).strip()
