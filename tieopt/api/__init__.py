"""The public Python interface."""

from tieopt.api.jobs import check, load_scenarios, optimize
from tieopt.api.report import explain, open_report, save
from tieopt.api.studies import compare, product_line, qualify
from tieopt.catalog.load import load_catalog
from tieopt.reading.problems import InputError

__all__ = [
    "InputError",
    "check",
    "compare",
    "explain",
    "load_catalog",
    "load_scenarios",
    "open_report",
    "optimize",
    "product_line",
    "qualify",
    "save",
]
