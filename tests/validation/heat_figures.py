"""Three published U-values. Each wall runs through `tieopt.optimize`, built of the publication's materials."""

import pandas as pd

import tieopt
from tests.validation.worked_walls import Figure
from tieopt.codes import heat

IP = 5.678263
WALL = {"span_mm": 2400, "building_height_m": 6, "top_m": 2.4, "air_space_mm": 50, "insulation": "board"}
UK = WALL | {"code": "en1996-uk", "qp_kpa": 0.5, "ventilated": False}


def designed(wall, board, fill=0.04, **ties):
    tables = tieopt.load_catalog().tables()
    tables["insulation"] = pd.DataFrame(
        {"id": ["board", "fill"], "conductivity_w_per_mk": [board, fill], "source": "The example"}
    )
    tables["prices"] = pd.concat([tables["prices"], pd.DataFrame({"item": ["board", "fill"], "price": 1.0})])
    tables["ties"] = tables["ties"].assign(**ties)
    backups = tables["backups"]
    backups.loc[backups["id"] == "uk-timber-38x140", "depth_mm"] = 150
    backups.loc[backups["id"] == "362S162-54", "depth_mm"] = 88.9
    backups.loc[backups["id"].str.startswith("362T"), "depth_mm"] = 88.9
    (design,) = tieopt.optimize(pd.DataFrame([wall]), tables).itertuples()
    assert design.status == "ok", design.message
    return design


def heat_figures():
    # The inner leaf is 0.1, and the veneer has 0.04 less than our UK brick.
    cavity_wall = UK | {
        "backup_type": "block",
        "insulation_mm": 80,
        "inner_rsi_m2k_per_w": 0.1 - (0.09 / 0.77 - 0.1 / 1.3),
    }
    bare = designed(cavity_wall, 0.033, conductivity_w_per_mk=0.5)
    tied = designed(cavity_wall, 0.033, conductivity_w_per_mk=50, section_mm2=12.566)
    four_ties = (tied.u_value_w_per_m2k - bare.u_value_w_per_m2k) * 4 / tied.ties_per_m2

    # Outside the foam, the film and the stucco come to where we take, and the boards differ.
    # The foam makes that up.
    steel = WALL | {
        "wind_kpa": 0.5,
        "seismic_kpa": 0,
        "backup": "362S162-54",
        "stud_spacing_mm": 400,
        "stud_insulation": "fill",
    }
    foam = (7.5 + 0.25 - 0.12 * IP + 2 * (0.56 - 0.0127 / 0.159 * IP)) / IP
    studs = designed(steel | {"insulation_mm": 40}, 0.04 / foam, 0.0889 / (13 / IP), conductivity_w_per_mk=0.5)

    rest = 0.13 + 0.04 + 0.102 / 0.77 + 0.18 + 0.012 / 0.13 + 0.013 / 0.25
    layer = (rest, 0.15, 0.15 / 0.12, 0.15 / 0.023)
    timber = UK | {"backup": "uk-timber-38x140", "stud_spacing_mm": 600, "stud_insulation": "fill", "insulation_mm": 0}
    frame = designed(timber | {"veneer_thickness_mm": 102, "sheathing_mm": 12}, 0.04, 0.023)
    return [
        Figure("Cavity wall with no ties, U", "0.339", bare.u_value_w_per_m2k),
        Figure("The same with four 4 mm steel ties on each m2, U", "0.360", bare.u_value_w_per_m2k + four_ties),
        Figure("Steel studs with R-13 and R-7.5, U in Btu/h ft2 F", "0.064", studs.u_value_w_per_m2k / IP),
        Figure("Timber frame, R by parallel paths", "5.028", heat.by_paths(*layer)),
        Figure("The same, R by layers", "4.621", heat.by_layers(*layer)),
        Figure("The same, U", "0.21", frame.u_value_w_per_m2k, tolerance=0.03),
    ]
