"""The layers of a cavity: sheathing, insulation and air. A tie spans their sum."""

import re
from typing import Any

import numpy as np

from tieopt.arrays import Array, or_else
from tieopt.reading.table import Table
from tieopt.reading.values.entries import BadValue, read_value
from tieopt.reading.values.names import fold
from tieopt.scenarios.columns import Wall

GYPSUM_SHEATHING_MM = 12.7
ROUNDED_MM = 1.5  # 13 + 100 + 25 mm is the same wall as 1/2 + 4 + 1 in
_THICKNESS = re.compile(r"""(?i)(?<![\w.,/-])\d[\d.,/ -]*(mm|cm|in(ch|ches)?\b|po\b|["″”]|$)""")
_R_VALUE = re.compile(r"(?i)\b(r|rsi)[ -]?[\d.]+")
# With any other word, such as "doubled" or "per", the thickness may not be that of the whole.
_MATERIAL = frozenset((
    "mineral", "stone", "rock", "wool", "rockwool", "glass", "fibre", "fiber", "xps", "eps", "pir", "polyiso", "foam",
    "phenolic", "extruded", "expanded", "polystyrene", "spray", "semi", "rigid", "board", "exterior", "continuous",
    "insulation", "thick", "of", "laine", "minerale", "roche", "de",
))  # fmt: skip
_NO_INSULATION = ("", "none", "no", "nil", "n a", "aucun", "0")
_SUM = "The tie spans sheathing, insulation and air space together"


def fill_layers(table: Table, columns: dict[str, Any]) -> None:
    """Work out the one that is blank. With the cavity alone, insulation and air space stay unknown."""
    cavity, sheathing, air = (columns[name] for name in ("cavity_mm", "sheathing_mm", "air_space_mm"))
    named, typed = typed_insulation(table)
    insulation = or_else(columns["insulation_mm"], typed)
    table.complain(abs(typed - insulation) > ROUNDED_MM, "insulation", "not as thick as insulation_mm", "Correct one.")
    remedy = "Give cavity_mm, from the backup to the veneer, or air_space_mm with any insulation_mm."
    table.complain(np.isnan(cavity) & np.isnan(air), "cavity_mm", "a value is needed", remedy)
    unknown = np.isnan(cavity) & np.isnan(insulation) & named & ~columns["chooses_thickness"]
    table.complain(unknown, "insulation_mm", "insulation is named, but not its thickness", "Give it, or cavity_mm.")

    rest = cavity - insulation - air
    columns["sheathing_assumed"], columns["insulation_named"] = np.isnan(sheathing) & np.isnan(rest), named
    columns["sheathing_left"] = (
        np.isnan(sheathing) & (np.abs(rest - GYPSUM_SHEATHING_MM) > ROUNDED_MM) & (rest > ROUNDED_MM)
    )
    columns["cavity_given"] = ~np.isnan(cavity)
    usual = np.where(Wall(columns).on_studs, GYPSUM_SHEATHING_MM, 0.0)
    sheathing = or_else(sheathing, or_else(np.where(rest < ROUNDED_MM, 0.0, rest), usual))
    if not (np.isnan(air) & np.isnan(insulation)).all():
        total = sheathing + np.nan_to_num(insulation) + np.nan_to_num(air)
        layered = ~(np.isnan(air) & np.isnan(insulation))
        remedy = f"{_SUM}. If this is the air space, call it air_space_mm; otherwise correct it, or give sheathing_mm."
        table.complain(layered & (total > cavity + ROUNDED_MM), "cavity_mm", "less than its layers add up to", remedy)
        remedy = f"{_SUM}. Correct one of the four, or leave one blank."
        excess = ~np.isnan(rest) & ((cavity > total + ROUNDED_MM) | (sheathing > Wall.sheathing_mm.high))
        table.complain(excess, "cavity_mm", "more than its layers add up to", remedy)
        cavity = np.where(layered, np.fmax(cavity, total), cavity)
        reason = f"the layers add up to more than {Wall.cavity_mm.high:g} mm"
        table.complain(cavity > Wall.cavity_mm.high, "insulation_mm", reason, "Check them and their units.")
        insulation = or_else(insulation, np.maximum(cavity - sheathing - air, 0))
        air = or_else(air, np.maximum(cavity - sheathing - insulation, 0))
    layers = {"cavity_mm": cavity, "sheathing_mm": sheathing, "insulation_mm": insulation, "air_space_mm": air}
    columns |= {name: np.round(values, 9)[()] for name, values in layers.items()}


def typed_insulation(table: Table) -> tuple[Array, Array]:
    """Where the insulation column names any, and the thickness in words such as "150 mm mineral wool"."""
    if "insulation" not in table.texts:
        return np.False_, np.float64(np.nan)
    encoded = table.texts["insulation"].dictionary_encode()
    codes, texts = encoded.indices.fill_null(-1).to_numpy(), [*encoded.dictionary.to_pylist(), ""]
    named = np.array([fold(text) not in _NO_INSULATION for text in texts])
    return named[codes], np.array([_thickness(text) for text in texts])[codes]


def _thickness(text: str) -> float:
    """NaN unless the text has one, beyond doubt."""
    found = _THICKNESS.search(text := _R_VALUE.sub("", text))
    words = fold(text.replace(found[0], "", 1)).split() if found else []
    if not found or not _MATERIAL.issuperset(words) or (words and found[0][-1].isdigit()):
        return np.nan
    try:
        return read_value(found[0], Wall.insulation_mm, "")
    except BadValue:
        return np.nan
