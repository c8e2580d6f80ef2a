"""What each kind of product must state before a design may rest on it."""

from typing import Any

import numpy as np
import pyarrow as pa

from tieopt.arrays import Array
from tieopt.catalog.columns import BACKUP_TYPES, SPECIFY, STUD_TYPES, TIES, Backup, Fastener, Tie
from tieopt.catalog.products import (
    UNKNOWN,
    Products,
    id_key,
    listed_backup_types,
    listed_levels,
    plain_columns,
    to_products,
)
from tieopt.reading.read import read_table
from tieopt.reading.table import Table

ASSUMED_FASTENER_COUNT = 2
DEEPEST_TABLED_WOOD_MM = 185


def read_ties(table: Table, resistances: Table) -> tuple[Products[Tie], dict[str, Any]]:
    """The ties, and their strengths with `tie` as a position among them."""
    ties = _with_lists(table)
    csa, embedded = ties["standard"] == "csa", ties["mounting"] == "embedded"
    count = ties["fastener_count"]
    table.complain(embedded & (count > 0), "fastener_count", "an embedded tie has no fasteners", "Leave it blank.")
    table.complain(csa & ~embedded & (count == 0), "fastener_count", "this tie needs fasteners", "Give 1 or more.")
    table.complain(
        ~csa & (count > 0),
        "fastener_count",
        "an EN tie is declared with its fixing",
        "Leave it blank, and give the fixing's strength in tie_resistances as the failure mode fastener.",
    )
    ties["count_assumed"] = np.isnan(count) & csa & ~embedded
    ties["fastener_count"] = np.where(ties["count_assumed"], ASSUMED_FASTENER_COUNT, np.nan_to_num(count))
    _need(table, csa, "a CSA tie", "free_play_mm", "displacement_mm")
    _need(table, ties["kind"] == "strip", "a strip", "strip_width_mm", "strip_thickness_mm", "strip_fy_mpa")
    connector = table.given("shear_stiffness_kn_per_mm") | table.given("shear_resistance_kn")
    _need(table, connector, "a shear connector", "shear_stiffness_kn_per_mm", "shear_resistance_kn")
    grade = ties["stainless_grade"]
    table.complain((grade != 304) & (grade != 316), "stainless_grade", "not a known grade", "Give 304 or 316.")

    inverted = ties["min_cavity_mm"] > ties["max_cavity_mm"]
    table.complain(inverted, "min_cavity_mm", "more than max_cavity_mm", "Give the narrowest cavity that it fits.")

    products = to_products(Tie, table, _with_specified(ties))
    strengths = _read_resistances(resistances, products)
    for position, name in enumerate(ties["id"]):
        own = strengths["tie"] == products.find(name)
        directions = set(strengths["direction"][own])
        if np.isnan(ties["resistance_kn"][position]) and not ("both" in directions or len(directions) == 2):
            remedy = "Give resistance_kn, or rows for both directions in tie_resistances."
            table.complain([position], "resistance_kn", f"{name} lacks a strength in one direction or both", remedy)
        tested = strengths["cavity_mm"][own]
        unbounded = not len(tested) or np.isnan(tested).all() or not np.isnan(ties["resistance_kn"][position])
        if np.isnan(ties["max_cavity_mm"][position]) and unbounded:
            table.complain([position], "max_cavity_mm", f"{name} has no tested cavity", "Give the widest tested.")
    return products, strengths


def _with_specified(ties: dict[str, Any]) -> dict[str, Any]:
    """One more tie, of no country. It lies in a joint of each leaf of masonry."""
    ties["is_specified"] = np.zeros(len(ties["id"]), bool)
    if SPECIFY in map(id_key, ties["id"]):
        return ties
    row = {
        "id": SPECIFY,
        "name": "No product: a tie and fixing to the requirements stated",
        "mounting": "embedded",
        "backup_types": " ".join(BACKUP_TYPES),
        "fastener_count": 0,
        "specification": True,
        "pinned_only": True,
        "source": "Its supplier must show that it meets them",
    }
    own = _with_lists(read_table(pa.Table.from_pylist([row]), TIES))
    own |= {"standard": [""], "count_assumed": [False], "is_specified": [True]}
    return {name: np.concatenate([values, own[name]]) for name, values in ties.items()}


def read_fasteners(table: Table) -> Products[Fastener]:
    fasteners = _with_lists(table)
    kind = fasteners["kind"]
    screw = (kind == "wood_screw") | (kind == "steel_screw")
    _need(table, screw, "a screw", "diameter_mm", "head_diameter_mm")
    _need(table, kind == "wood_screw", "a wood screw", "length_mm")
    for screw_kind, backup_type in (("wood_screw", "wood_stud"), ("steel_screw", "steel_stud")):
        elsewhere = np.delete(fasteners["fits"], BACKUP_TYPES.index(backup_type), axis=1).any(axis=1)
        reason = f"the formulas for a {screw_kind} hold only in a {backup_type}"
        table.complain((kind == screw_kind) & elsewhere, "backup_types", reason, "Add a row of kind tested.")
    withdrawal, shear = table.given("withdrawal_ultimate_kn"), table.given("shear_ultimate_kn")
    head = table.given("head_diameter_mm") | table.given("pull_through_ultimate_kn")
    _need(table, ~screw & ~shear & (kind != ""), "a fastener with no formula", "withdrawal_ultimate_kn")
    _need(table, withdrawal & ~head, "a fastener with no head diameter", "pull_through_ultimate_kn")
    in_steel = fasteners["fits"][:, BACKUP_TYPES.index("steel_stud")] & (withdrawal | shear)
    _need(table, in_steel & (kind != "specification"), "a value tested in steel", "tested_steel_thickness_mm")
    fasteners["is_screw"], fasteners["resists_withdrawal"] = screw, screw | withdrawal
    fasteners["resists_shear"] = (kind == "steel_screw") | shear
    return to_products(Fastener, table, fasteners)


def read_backups(table: Table) -> Products[Backup]:
    backups = plain_columns(table)
    kind, role, csa = backups["backup_type"], backups["role"], backups["standard"] == "csa"
    wood, steel = kind == "wood_stud", kind == "steel_stud"
    wall = ~np.isin(kind, (*STUD_TYPES, ""))
    section = steel & (role != "outer_track")
    table.complain(~steel & (role != "backup"), "role", "only steel has tracks", "Leave it blank.")
    _need(table, role != "outer_track", "a backup", "depth_mm")
    _need(table, wood, "a wood stud", "width_mm", "e_mpa")
    _need(table, wood & csa, "a wood stud", "relative_density")
    for resistance, strength in (("moment_resistance_knm", "fb_mpa"), ("shear_resistance_kn", "fv_mpa")):
        computed = wood & csa & ~table.given(resistance)
        _need(table, computed, "a wood stud", strength)
        _need(table, computed & (backups["depth_mm"] > DEEPEST_TABLED_WOOD_MM), "a deep stud", "size_factor")
    _need(table, steel, "steel", "thickness_mm", "fy_mpa")
    _need(table, section & (backups["fy_mpa"] < 230), "steel under Fy 230", "fu_mpa")
    _need(table, section, "a steel section", "inertia_mm4", "moment_resistance_knm", "shear_resistance_kn")
    _need(table, section & ~table.given("crippling_resistance_kn"), "web crippling", "inside_radius_mm")
    _need(table, (kind == "block") & ~table.given("e_mpa"), "block", "fm_mpa")
    _need(table, wall & (kind != "block"), "concrete", "e_mpa")
    rated = table.given("moment_resistance_knm") | table.given("shear_resistance_kn")
    _need(table, wall & rated, "a wall that is checked", "moment_resistance_knm", "shear_resistance_kn", "weight_kpa")
    too_thick = 2 * backups["face_shell_mm"] > backups["depth_mm"]
    table.complain(too_thick, "face_shell_mm", "more than half the block", "Leave it blank for solid block.")
    return to_products(Backup, table, backups)


def _read_resistances(table: Table, ties: Products) -> dict[str, Any]:
    strengths = plain_columns(table)
    names = strengths["tie"]
    strengths["tie"] = np.array([ties.find(name) for name in names], dtype=np.intp)
    for name in dict.fromkeys(names[strengths["tie"] == UNKNOWN]):
        table.complain(names == name, "tie", "not a tie in the catalog", ties.remedy_for(name))
    ultimate, factored = table.given("ultimate_kn"), table.given("resistance_kn")
    table.complain(~ultimate & ~factored, "ultimate_kn", "no strength", "Give ultimate_kn or resistance_kn.")
    standard = ties.columns["standard"][np.maximum(strengths["tie"], -1)]
    table.complain((standard == "en") & table.given("phi"), "phi", "phi is for CSA ties", "Give gamma_m.")
    table.complain((standard == "csa") & table.given("gamma_m"), "gamma_m", "gamma_m is for EN ties", "Give phi.")
    for factor in ("phi", "gamma_m"):
        table.complain(
            ~ultimate & table.given(factor), factor, "resistance_kn is already factored", "Give ultimate_kn instead."
        )
    return strengths


def _with_lists(table: Table) -> dict[str, Any]:
    columns = plain_columns(table)
    columns["fits"] = listed_backup_types(table, columns["backup_types"])
    columns["levels"] = listed_levels(table, columns["corrosion_levels"])
    return columns


def _need(table: Table, where: Array, what: str, *names: str) -> None:
    for name in names:
        table.complain(where & ~table.given(name), name, f"{what} needs it", f"Give {name}.")
