"""A maker's ties, or a family's, as masks over the catalog."""

import numpy as np

from tieopt.arrays import Array
from tieopt.catalog.load import Catalog
from tieopt.catalog.products import id_key
from tieopt.reading.problems import refuse
from tieopt.reading.values.names import either, fold, some_of, suggest


def made_by(catalog: Catalog, maker: str) -> Array:
    makers = catalog.ties.columns["maker"]
    made = np.array([bool(one) and fold(one) == fold(maker) for one in makers])
    if not made.any():
        known = sorted(set(makers) - {""})
        remedy = (
            f"Give {either(map(repr, known))}, or check --catalog."
            if known
            else "Fill in the maker column of the ties."
        )
        raise refuse(f"--maker {maker!r}", "no tie in the catalog has this maker", suggest(maker, known) or remedy)
    return made


def family_names(catalog: Catalog) -> Array:
    """By tie. One with no family is a family of its own."""
    ties = catalog.ties.columns
    return np.where(ties["family"] == "", ties["id"], ties["family"])


def in_family(catalog: Catalog, family: str, option: str | None = None) -> Array:
    """With an `option` to blame, an unknown family is refused."""
    names = family_names(catalog)
    found = np.array([bool(one) and id_key(one) == id_key(family) for one in names])
    if option and not found.any():
        known = sorted(set(catalog.ties.columns["family"]) - {""})
        remedy = suggest(family, known) or f"Give a tie's id, or a family: {some_of(known)}."
        raise refuse(f"{option} {family!r}", "not a family in the catalog", remedy)
    return found
