"""A file of specimens in, a catalog out, and what is printed on the way."""

from pathlib import Path

from tieopt.catalog.load import load_catalog
from tieopt.codes.canada.s304 import SAFETY_INDEX, SEPARATION
from tieopt.makers.qualify.catalog import STATISTICS, merge_into, still_needed, write_catalog
from tieopt.makers.qualify.strengths import derive_resistance_factor, qualify_ties
from tieopt.reading.problems import summarise
from tieopt.reporting.render.console import Printer

# fmt: off
_COLUMNS = {  # by heading: the column of a series, and its format
    "Mode": ("failure_mode", ""), "Direction": ("direction", ""), "Cavity mm": ("cavity_mm", "g"),
    "n": ("specimens", ""), "Mean kN": ("mean_kn", ".3f"), "cov": ("cov", ".1%"), "used": ("design_cov", ".1%"),
    "Pult kN": ("ultimate_kn", ".3f"), "phi": ("phi", "g"), "Factored kN": ("resistance_kn", ".3f"),
}
# fmt: on


def print_resistance_factor(biases: tuple[float, ...], variabilities: tuple[float, ...]) -> None:
    out, (bias, variability, phi) = Printer(), derive_resistance_factor(biases, variabilities)
    out.line(f"bias = {' x '.join(f'{factor:g}' for factor in biases)} = {bias:.4f}")
    out.line(f"V    = sqrt({' + '.join(f'{cov:g}^2' for cov in variabilities)}) = {variability:.4f}")
    out.line(f"phi  = bias x exp(-{SAFETY_INDEX:g} x {SEPARATION:g} x V) = {phi:.3f}")
    out.line("For comparison only: a catalog keeps the factors of CSA A370 unless you edit its phi column.")


def qualify_file(file: Path, folder: Path, catalog: Path | None, prices: Path | None) -> bool:
    """Whether every tie qualified."""
    out, tested = Printer(), qualify_ties(file)
    tables, notes = merge_into(load_catalog(catalog, prices), tested)
    write_catalog(tables, folder)
    for tie, series in tested.series.query("taken_from == ''").groupby("tie", sort=False):
        rows = ([format(row[name], form) for name, form in _COLUMNS.values()] for row in series.to_dict("records"))
        out.line(tie)
        out.table(list(_COLUMNS), rows, right=range(2, len(_COLUMNS)), wrapped=(), indent=2)
    for warning in (*tested.warnings, *notes):
        out.line(f"Warning: {warning}")
    for tie, reason in tested.rejected.items():
        out.line(f"Not qualified, and left out of the catalog: {tie}: {reason}")
    out.line(f"Wrote a catalog to {folder}, with these figures in {STATISTICS}.csv.")
    if needed := still_needed(folder):
        for line in ("Before `run` can use it, it needs:", *summarise(needed).splitlines()):
            out.line(line)
        out.line(f"Fill these in there, or add them as columns of {file} and qualify again.")
    else:
        out.line(f"Next: tieopt run FILE --catalog {folder}")
    return not tested.rejected
