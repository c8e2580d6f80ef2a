"""bom.parquet: what each project must order."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import fsum
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from tieopt.arrays import Array, Index, distinct_rows
from tieopt.catalog.columns import STUD_TYPES
from tieopt.catalog.load import Catalog
from tieopt.catalog.prices import LABOUR
from tieopt.catalog.sundries import SUNDRIES
from tieopt.reporting.render.display import Display
from tieopt.reporting.schema import SCHEMAS
from tieopt.reporting.sizes import Lengths, lengths_of, size_text
from tieopt.search.orders import NO_LEVEL, boxes_for, carbon_of, fixed_cost_of, needs, products_of
from tieopt.search.outcome import Outcome

KINDS = ("tie", "fastener", "backup", "track", "insulation", "sundry")
_Quantities = dict[tuple[int, int, int, str], list[float]]  # by kind, product, level and size


class _Item(NamedTuple):
    id: str
    unit: str
    price: float
    labour_hours: float
    placeholder: bool
    box_size: float | None = None
    fixed_cost: float | None = None  # None where there can be none, NaN where the prices give none


def bom_table(
    projects: Sequence[str | None],
    project_of: Index,
    catalog: Catalog,
    outcomes: Sequence[Outcome],
    ok: Array,
    *,
    fixed_cost: float | None,
    whole_boxes: bool,
) -> pa.Table:
    """`project_of` and `ok` run by scenario. Only the zones that are ok count."""
    quantities: dict[int, _Quantities] = defaultdict(lambda: defaultdict(list))
    for outcome in outcomes:
        rows, sizes = outcome.walls.row, _sizes(outcome)
        for kind, *values, own in needs(outcome):
            columns = np.broadcast_arrays(project_of[rows], sizes if kind == "tie" else own, *values)
            wanted = ok[rows] & (columns[-1] > 0)
            for project, size, product, level, quantity in zip(*(c[wanted].tolist() for c in columns), strict=True):
                size = f"{size:.4g} mm" if kind == "insulation" else size
                quantities[project][KINDS.index(kind), product, level, size].append(quantity)
    lines = [
        {"project": projects[project], "cost": line["quantity"] * line["unit_price"]} | line
        for project in sorted(quantities)
        for line in _lines(catalog, quantities[project], fixed_cost, whole_boxes)
    ]
    return pa.Table.from_pylist(lines, SCHEMAS["bom"])


def _sizes(outcome: Outcome) -> Array:
    tie, ties = outcome.designs.tie, outcome.walls.catalog.ties
    columns = np.broadcast_arrays(tie, *lengths_of(outcome.walls, tie))
    first, which = distinct_rows(*columns)
    texts = [size_text(ties[tie[at]], Lengths(*(column[at] for column in columns[1:])), Display()) for at in first]
    return np.array(texts)[which]


def _lines(
    catalog: Catalog, quantities: _Quantities, fixed_cost: float | None, whole_boxes: bool
) -> Iterator[dict[str, Any]]:
    hours, placeholder, charges = 0.0, catalog.prices.labour_placeholder, {}
    for (kind, product, level, size), parts in sorted(quantities.items()):
        item, needed = _item(catalog, KINDS[kind], product, level), fsum(parts)
        named = {"item": item.id, "corrosion_level": None if level == NO_LEVEL else level}
        shown = SUNDRIES[product].kind if KINDS[kind] == "sundry" else KINDS[kind]
        line = named | _priced(shown, needed, item.unit, item.price, item.placeholder) | {"size": size or None}
        line["carbon_kg"] = (
            None if np.isnan(each := float(carbon_of(catalog, KINDS[kind], product, level))) else each * needed
        )
        if KINDS[kind] == "tie":
            line["part_number"] = catalog.ties[product].part_number or None
        if item.box_size is not None:
            # A tie that is made to suit is one product, so its sizes share boxes, and the last size fills them up.
            sizes = {key[-1]: fsum(own) for key, own in quantities.items() if key[:-1] == (kind, product, level)}
            before = fsum(own for other, own in sizes.items() if other < size)
            boxes = int(boxes_for(before + needed, item.box_size))
            line["boxes"] = boxes - int(boxes_for(before, item.box_size))
            line["quantity"] = boxes * item.box_size - before if whole_boxes and size == max(sizes) else needed
        yield line
        hours += needed * item.labour_hours
        placeholder |= item.placeholder and item.labour_hours > 0
        if item.fixed_cost is not None and (charge := float(fixed_cost_of(item.fixed_cost, fixed_cost))):
            listed = item.placeholder and not np.isnan(item.fixed_cost)
            charges[kind, product, level] = named | _priced("fixed_cost", 1, "each", charge, listed)
    if hours:
        yield {"item": LABOUR} | _priced("labour", hours, "h", catalog.prices.labour_per_hour, placeholder)
    yield from charges.values()


def _priced(kind: str, quantity: float, unit: str, price: float, placeholder: bool) -> dict[str, Any]:
    amounts = {"needed": quantity, "quantity": quantity, "unit": unit, "unit_price": price}
    return {"kind": kind, "placeholder_prices": bool(placeholder)} | amounts


def _item(catalog: Catalog, kind: str, product: int, level: int) -> _Item:
    if kind == "sundry":
        sundry = SUNDRIES[product]
        listed: Any = catalog.prices.sundries[sundry][level]
        return _Item(sundry.id, sundry.unit, listed.price, listed.labour_min / 60, listed.price_placeholder)
    if kind in ("tie", "fastener"):
        one: Any = (catalog.ties if kind == "tie" else catalog.fasteners)[product]
        price, minutes, *rest = (
            values[level] for values in (one.price, one.labour_min, one.price_placeholder, one.box_size, one.fixed_cost)
        )
        return _Item(one.id, "each", price, minutes / 60, *rest)
    own: Any = products_of(catalog, kind)[product]
    if kind == "insulation":
        return _Item(own.id, "m3", own.price, own.labour_min / 60, own.price_placeholder)
    unit, fixed_cost = ("m" if own.backup_type in STUD_TYPES else "m2", own.fixed_cost if kind == "backup" else None)
    return _Item(own.id, unit, own.price, own.labour_min / 60, own.price_placeholder, None, fixed_cost)
