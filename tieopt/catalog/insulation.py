"""Insulation: its materials, and the thicknesses that each is made in."""

import re

import numpy as np

from tieopt.catalog.columns import Insulation
from tieopt.catalog.products import Products, plain_columns, to_products
from tieopt.reading.table import Table

THINNEST_MM, THICKEST_MM, MOST_THICKNESSES = 5, 550, 60
_NUMBER = re.compile(r"\d{1,3}(\.\d+)?")


def read_insulation(table: Table) -> Products[Insulation]:
    """Its thicknesses become a row of numbers, in rising order and padded with NaN."""
    columns = plain_columns(table)
    thicknesses = np.full((len(table), MOST_THICKNESSES), np.nan)
    for position, cell in enumerate(columns["thicknesses_mm"]):
        words = re.split(r"[\s,;]+", cell.strip()) if cell.strip() else []
        own = sorted({float(word) if _NUMBER.fullmatch(word) else 0 for word in words})
        if len(own) <= MOST_THICKNESSES and all(THINNEST_MM <= one <= THICKEST_MM for one in own):
            thicknesses[position, : len(own)] = own
        else:
            remedy = f"List at most {MOST_THICKNESSES} numbers from {THINNEST_MM} to {THICKEST_MM}, as in 50 75 100."
            table.complain([position], "thicknesses_mm", "not a list of thicknesses in mm", remedy)
    return to_products(Insulation, table, columns | {"thicknesses_mm": thicknesses})
