"""tie_forces.parquet and analysis_cases.parquet."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pyarrow as pa

from tieopt.arrays import Array
from tieopt.checks.analysis import bond_strength
from tieopt.checks.composite import MOVEMENT_FACTOR
from tieopt.mechanics.composite import OPEN
from tieopt.mechanics.strip_walls import CompositeStrips
from tieopt.reporting.analysis.cases import LEAVES, CaseList, case_lists
from tieopt.reporting.schema import FLAG, NUMBER, SCENARIO, TEXT, field, labels, plain, schema, table_of
from tieopt.search.outcome import Outcome

# fmt: off
_CASE = (
    SCENARIO,
    field("case", TEXT, "The case's name, unique within its scenario"),
    field("loaded", TEXT, "The leaf that the pressure acts on: veneer or backup"),
    field("crack_mm", NUMBER, "Height of the hinge in the veneer; null if uncracked", "mm"),
)
_STIFFNESS = field("stiffness_kn_per_mm", NUMBER, "Effective axial stiffness of every tie in the case", "kN/mm")
_PRESSURE = field("pressure_kpa", NUMBER, "Factored and uniform. Positive is outward: from backup to veneer", "kPa")
_COMPOSITE = field("composite", FLAG, "The ties carry vertical shear in this case")

ANALYSIS_SCHEMAS = {
    "tie_forces": schema(
        *_CASE,
        field("elevation_mm", NUMBER, "Height of the tie above the base", "mm"),
        _STIFFNESS,
        _PRESSURE,
        field("force_kn", NUMBER, "Factored axial force in the tie. Positive is tension", "kN"),
        field("width_mm", NUMBER, "Width of the strip: the line load is the pressure times this", "mm"),
        field("span_mm", NUMBER, "Height of the backup. A tie from there up is fixed to the floor", "mm"),
        field("height_mm", NUMBER, "Height of the veneer", "mm"),
        field("veneer_ei_nmm2", NUMBER, "Of the strip's veneer: hinged at its base, free at its top", "N mm2"),
        field("backup_ei_nmm2", NUMBER, "Of the strip's backup: simply supported", "N mm2"),
        _COMPOSITE,
        field("shear_kn", NUMBER, "Factored vertical force in a connector. Positive lifts the veneer", "kN"),
        field("shear_stiffness_kn_per_mm", NUMBER, "Vertical force for each mm of slip at the hinge", "kN/mm"),
        field("veneer_ea_n", NUMBER, "Axial stiffness of the strip's veneer", "N"),
        field("backup_ea_n", NUMBER, "Axial stiffness of the strip's backup", "N"),
        field("separation_mm", NUMBER, "Between the centroids of the leaves", "mm"),
        field("hinge_offset_mm", NUMBER, "From the veneer's centroid to the connector's hinge", "mm"),
        field("veneer_strain", NUMBER, "Factored free vertical strain of the veneer. Positive is expansion"),
        field("crack_open", FLAG, "The crack carries no axial force. A crack in a connector's joint is just above it"),
        field("base_lifted", FLAG, "The veneer's base is free to move vertically"),
    ),
    "analysis_cases": schema(
        *_CASE,
        _STIFFNESS,
        _PRESSURE,
        _COMPOSITE,
        field("tension_kn", NUMBER, "Largest factored tension in any tie, or 0", "kN"),
        field("compression_kn", NUMBER, "Largest factored compression in any tie, as a magnitude, or 0", "kN"),
        field("veneer_stress_mpa", NUMBER, "Largest factored tension at a bed joint, without self-weight", "MPa"),
        field("bond_strength_mpa", NUMBER, "The stress at which the veneer cracks", "MPa"),
        field("veneer_deflection_mm", NUMBER, "Largest magnitude under the case's factored loads", "mm"),
        field("backup_deflection_mm", NUMBER, "Largest magnitude under the case's factored loads", "mm"),
        field("service_veneer_deflection_mm", NUMBER, "Largest magnitude under the service wind alone", "mm"),
        field("service_backup_deflection_mm", NUMBER, "Largest magnitude under the service wind alone", "mm"),
        field("veneer_load_kn", NUMBER, "Factored reaction at the veneer's base. Positive resists outward load", "kN"),
        field("backup_load_kn", NUMBER, "The backup's two reactions together", "kN"),
        field("veneer_share", NUMBER, "The veneer's part of the pressure's simple-span moment at mid-height"),
        field("backup_share", NUMBER, "The backup's part. In a composite case, axial forces carry the rest"),
        field("backup_moment_knm", NUMBER, "Largest factored moment in the strip's backup", "kN m"),
        field("shear_kn", NUMBER, "Largest factored vertical force in any connector, as a magnitude", "kN"),
        field("movement_shear_kn", NUMBER, "The same from the restrained movement alone, unfactored", "kN"),
        field("movement_veneer_stress_mpa", NUMBER, "Largest tension at a bed joint from that movement", "MPa"),
        field("movement_backup_stress_mpa", NUMBER, "Largest bending plus largest axial stress from it", "MPa"),
        field("movement_deflection_mm", NUMBER, "The backup's bow from it", "mm"),
    ),
}
# fmt: on


def analysis_tables(names: pa.Array, outcomes: Sequence[Outcome]) -> dict[str, pa.Table]:
    """In the order of `names`, which an outcome's `walls.row` points into."""
    parts = {name: [layout.empty_table()] for name, layout in ANALYSIS_SCHEMAS.items()}
    rows = {name: [np.empty(0, np.intp)] for name in ANALYSIS_SCHEMAS}
    for listed in (listed for outcome in outcomes for listed in case_lists(outcome)):
        row = listed.cases.walls.row[listed.design]
        shared = _case_columns(listed) | {"scenario": labels(row, names)}
        case, tie = np.nonzero(~np.isnan(listed.strips.elevations))
        by_tie = {name: _gathered(values, case) for name, values in (shared | _model_columns(listed)).items()}
        by_tie |= {
            "elevation_mm": listed.strips.elevations[case, tie],
            "force_kn": listed.factored.forces[case, tie] / 1000,
            "shear_kn": listed.factored.shears[case, tie] / 1000 if listed.is_composite else None,
        }
        for name, own, columns in (
            ("tie_forces", row[case], by_tie),
            ("analysis_cases", row, shared | case_results(listed)),
        ):
            parts[name].append(plain(table_of(ANALYSIS_SCHEMAS[name], len(own), columns)))
            rows[name].append(own)
    return {
        name: pa.concat_tables(tables).take(np.argsort(np.concatenate(rows[name]), kind="stable"))
        for name, tables in parts.items()
    }


def case_results(listed: CaseList) -> dict[str, Array]:
    cases, factored, service = listed.cases, listed.factored, listed.service
    veneer = listed.of_design(cases.veneer_area), listed.of_design(cases.veneer_modulus)
    results = {
        "tension_kn": np.nanmax(factored.forces, axis=1, initial=0) / 1000,
        "compression_kn": np.nanmax(-factored.forces, axis=1, initial=0) / 1000,
        "veneer_stress_mpa": factored.tensile_stress(*veneer),
        "bond_strength_mpa": listed.of_design(bond_strength(cases.walls).value),
        "veneer_deflection_mm": factored.veneer_deflection,
        "backup_deflection_mm": factored.backup_deflection,
        "service_veneer_deflection_mm": service.veneer_deflection,
        "service_backup_deflection_mm": service.backup_deflection,
        "veneer_load_kn": factored.veneer_base_reaction / 1000,
        "backup_load_kn": (factored.backup_base_reaction + factored.backup_top_reaction) / 1000,
        "veneer_share": service.veneer_share if listed.is_composite else factored.veneer_share,
        "backup_share": service.backup_share if listed.is_composite else factored.backup_share,
        "backup_moment_knm": factored.backup_moment / 1e6,
    }
    if not isinstance(strips := listed.strips, CompositeStrips):
        return results
    moved, section = listed.restrained, cases.walls.products.backups[cases.designs.backup[listed.design]]
    strain = moved.backup_moment / strips.backup_ei * section.depth_mm / 2
    strain += np.maximum(moved.veneer_tension, moved.veneer_compression) / strips.backup_ea
    return results | {
        "shear_kn": np.nanmax(np.abs(factored.shears), axis=1) / 1000,
        "movement_shear_kn": np.nanmax(np.abs(moved.shears), axis=1) / 1000,
        "movement_veneer_stress_mpa": moved.tensile_stress(*veneer),
        "movement_backup_stress_mpa": strain * section.e_mpa,
        "movement_deflection_mm": moved.backup_deflection,
    }


def _case_columns(listed: CaseList) -> dict[str, Any]:
    return {
        "case": pa.array(listed.names, TEXT),
        "loaded": labels(listed.loading, LEAVES),
        "crack_mm": listed.crack,
        "stiffness_kn_per_mm": listed.strips.stiffness / 1000,
        "pressure_kpa": listed.pressure,
        "composite": listed.is_composite,
    }


def _model_columns(listed: CaseList) -> dict[str, Array]:
    strips = listed.strips
    columns = {
        "width_mm": listed.of_design(listed.cases.designs.h),
        "span_mm": strips.backup_span,
        "height_mm": strips.span,
        "veneer_ei_nmm2": strips.veneer_ei,
        "backup_ei_nmm2": strips.backup_ei,
    }
    if not isinstance(strips, CompositeStrips):
        return columns
    return columns | {
        "shear_stiffness_kn_per_mm": strips.shear_stiffness / 1000,
        "veneer_ea_n": strips.veneer_ea,
        "backup_ea_n": strips.backup_ea,
        "separation_mm": strips.separation,
        "hinge_offset_mm": strips.hinge_offset,
        "veneer_strain": MOVEMENT_FACTOR * listed.strain,
        "crack_open": listed.state == OPEN,
        "base_lifted": listed.lifted,
    }


def _gathered(values: Any, case: Array) -> Any:
    return values if isinstance(values, bool) else values.take(case)
