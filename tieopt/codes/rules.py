"""Every check: what it is, where it comes from, and what to change when it fails.

Marks: A, read in the code's text or in a publication that quotes it; B, second-hand; C, our assumption.
A profile gives the clause numbers, and only where a source gave one for its edition.
"""

from functools import partial
from typing import NamedTuple


class Rule(NamedTuple):
    title: str
    source: str  # "masonry", "connectors", "backup" and "fixing" stand for a profile's own standards
    mark: str
    advice: str
    load_dependent: bool


OUTSIDE = "Outside this method"  # the source of a check that is never made
_loaded, _limit = partial(Rule, load_dependent=True), partial(Rule, load_dependent=False)
_FRAMING = "CSA S136 or O86; load paths after McCavour and Laird"
_CLOSER = "Use a stronger tie, closer spacing or a shorter span"
_FIXING = "Use a larger or longer fastener, a thicker stud or closer spacing"
_STUD = "Use a deeper or heavier backup, closer studs or a shorter span"
_BEARING = "Use a heavier backup, closer studs or a shorter span, or give the catalog's columns for a bearing wall"
_STATICS, _LINTEL = "Statics: a preliminary size", "Use a deeper lintel, or set supports_by_others to yes"
_SHELF = "Support the veneer more often, leave shelf_angle blank, or set supports_by_others to yes"
_MEMBER = "Narrow the opening, use a deeper stud, or frame it in structural steel"
_ANCHOR = "Choose an anchor for the load shown, with its shear and tension together"
_STRIP = "Use an adjustable tie"
_SCOPE = "Beyond that limit a veneer is outside the scope of this method"
_LARGE_UNITS = "Larger units are outside this method, and need anchors that are designed for them"
_PART_4 = "Use nbc2020, which calculates the ties"
_OTHERS = "Have it designed separately"

# fmt: off
RULES = {
    "tie_tension": _loaded("Tie in tension", "masonry", "A", _CLOSER),
    "tie_compression": _loaded("Tie in compression", "masonry", "A", _CLOSER),
    "strip_section": _loaded("Steel section of a strip", "connectors", "A", _CLOSER),
    "fastener_withdrawal": _loaded("Fastener withdrawal", "fixing", "C", _FIXING),
    "fastener_pull_through": _loaded("Fastener head through the tie's plate", "CSA S136, or tests", "C",
                                     "Use a fastener with a larger head, or closer spacing"),
    "fastener_shear": _loaded("Fastener shear", "fixing", "C", _FIXING),
    "fastener_tension": _loaded("The screw itself in tension", "Published tables of screws", "B",
                                "Use a thicker screw, or closer spacing"),
    "stainless_screw": _limit("Strength of a stainless screw", "The maker's tests", "A",
                              "Confirm that it is as strong as one of carbon steel, or give breaking_tension_kn"),
    "fastener_min_strength": _limit("Least ultimate strength of the fixing", "connectors", "C",
                                    "Use a larger or longer fastener, or thinner sheathing"),
    "tie_min_strength": _limit("Least ultimate strength of the tie", "connectors", "A", "Use a stronger tie"),
    "tie_free_play": _limit("Free play", "connectors", "A", "Use a tie with less play"),
    "tie_displacement": _limit("Free play plus displacement", "connectors", "A", "Use a stiffer tie"),
    "tie_failure_modes": _limit("Failure modes that the tie's data leave out", "connectors", "A",
                                "Give a strength for the metal, for embedment and for buckling"),
    "cavity_width": _limit("Cavity within the width tested", "The maker's tests", "A",
                           "Narrow the cavity, add a tie that is tested for it, or set tie to specify"),
    "cavity_least": _limit("Cavity wide enough for the tie", "The maker's sizes", "A", "Use a shorter size"),
    "specified_load": _loaded("Load asked of a tie that is to be specified", "What catalogs offer", "C",
                              "Give stud_spacing_mm or spacing_h_mm, to be told the load whatever it is"),
    "air_space": _limit("Air space behind the veneer", "NBC Part 9, 9.20.6.4", "B",
                        "Widen the cavity, which includes the sheathing and the insulation"),
    "sheathing_bearing": _limit("Sheathing that a surface tie bears on", "connectors", "C",
                                "Use a tie that is fixed to the side of the stud, or one tested on this sheathing"),
    "seismic_drift": _limit("The building's sway in an earthquake", "NBC 4.1.8.18.(1)", "A",
                            "Confirm that the ties and the veneer's joints can follow it"),
    "movement": _limit("Vertical movement", "masonry", "C",
                       "Support the veneer more often, use a tie that allows more movement, or give movement_mm and "
                       "slab_deflection_mm"),
    "corrosion": _limit("Corrosion level", "connectors", "A", "Use a higher corrosion level"),
    "tie_height": _limit("Height of building that the tie may serve", "connectors", "B",
                         "Use a stronger type of tie, or give building_height_m"),
    "tie_use": _limit("Tie for dwellings only", "connectors", "B", "Use another type, or set dwelling to yes"),
    "tie_length": _limit("Length of a cavity tie", "Makers' tables, after PD 6697", "B", "Use a longer tie"),
    "stainless_grade": _limit("Grade of stainless steel", "connectors", "C", "Use a grade 316 tie"),
    "tie_density": _limit("Density of ties", "masonry", "A", "Space the ties more closely"),
    "spacing_h": _limit("Horizontal spacing", "masonry", "A", "Reduce spacing_h_mm"),
    "spacing_v": _limit("Vertical spacing", "masonry", "A", "Reduce spacing_v_mm"),
    "given_spacing_h": _limit("Horizontal spacing, within the specification", "As given", "A",
                              "Reduce spacing_h_mm, or raise max_spacing_h_mm"),
    "given_spacing_v": _limit("Vertical spacing, within the specification", "As given", "A",
                              "Reduce spacing_v_mm, or raise max_spacing_v_mm"),
    "given_area": _limit("Area for each tie, within the specification", "As given", "A",
                         "Space the ties more closely, or raise max_area_per_tie_m2"),
    "staggering": _limit("Staggered pattern", "masonry", "A", "Put a tie on every stud in each row"),
    "opening_spacing": _limit("Spacing along a sill or head", "connectors", "A", "Use closer studs"),
    "coursing": _limit("A bed joint for the top row", "masonry", "A",
                       "Space the rows at least two joints apart, and check course_mm"),
    "block_coursing": _limit("Rows in the joints of both leaves", "Site practice", "C",
                             "Give a spacing_v_mm of whole block courses, or use a tie that is drilled in"),
    "floor_ties": _limit("Fixing of the ties at the floor's edge", OUTSIDE, "A",
                         "They miss the backup: choose a tie and anchor for the slab or rim, for the same load"),
    "floor_coursing": _limit("Bed joints where the veneer passes a floor", "Site practice", "C",
                             "The storey is not a whole number of courses, and rows are measured from each floor: "
                             "gauge the joints so that one is level with every floor"),
    "corner_return": _limit("Veneer between an outside corner and its first ties", OUTSIDE, "A",
                            "It passes the backup, and leans on the wall round the corner: bond the corner, or tie "
                            "it to a corner post if a movement joint is there"),
    "gable_restraint": _limit("Support of a gable at its verge and its base", OUTSIDE, "A",
                              "Its backup is taken to span from the ceiling to the roof. Brace it at both, and see "
                              "that the wall below is thick enough to carry it"),
    "concrete_fixing": _limit("Fixing of a bedded tie to concrete", OUTSIDE, "A",
                              "Concrete has no bed joint: choose an anchor or a cast-in channel for the same load"),
    "opening_ties": _limit("Masonry at a sill or head with no joint for a tie", OUTSIDE, "A",
                           "Hold it with ties that are drilled in"),
    "strip_height": _limit("Strips: height above grade", "connectors", "A", _STRIP),
    "strip_support": _limit("Strips: veneer supported at every floor", "Advice of Hagel, Moses and Jonkman", "A",
                            _STRIP),
    "strip_cavity": _limit("Strips: gap from sheathing to veneer", "connectors", "C", _STRIP),
    "strip_backup": _limit("Strips: wood backup only", "connectors", "C", _STRIP),
    "strip_earthquake": _limit("Strips: seismic hazard", "connectors", "C", _STRIP),
    "strip_wind": _limit("Strips: hourly wind pressure", "connectors", "C", _STRIP),
    "strip_spacing": _limit("Strips: spacing within 400 x 600 mm", "connectors", "C", "Space the strips more closely"),
    "small_building": _limit("Part 9: storeys", "masonry", "A", f"{_PART_4}, or give building_storeys"),
    "low_wall": _limit("Part 9: height of the wall", "masonry", "A", _PART_4),
    "part9_scope": _limit("Part 9: area, use and floors of the building", OUTSIDE, "A",
                          "Confirm at most 600 m2 on plan, group C, D, E, F2 or F3, solid units, and no concrete "
                          "floor or roof above the first storey"),
    "by_prescription": _limit("Strength of the ties under wind and earthquake", OUTSIDE, "A",
                              "Part 9 asks for no calculation. On an exposed or shaken site, use nbc2020"),
    "strap": _limit("Part 9: the tie is a strap", "masonry", "A", _PART_4),
    "strap_width": _limit("Part 9: width of the strap", "masonry", "A", "Use a wider strap"),
    "strap_thickness": _limit("Part 9: thickness of the strap", "masonry", "A", "Use a thicker strap"),
    "strap_screw": _limit("Part 9: size of the screw", "masonry", "A", "Use a No. 8 wood screw or larger"),
    "strap_penetration": _limit("Part 9: length of screw in the stud", "masonry", "A", "Use a longer wood screw"),
    "strap_anchor": _limit("Part 9: fixing of a strap to masonry", OUTSIDE, "A", _OTHERS),
    "strap_spacing": _loaded("Part 9: spacing of straps", "masonry", "A",
                             "Keep within 800 x 400 mm, 600 x 500 mm or 400 x 600 mm"),
    "backup_bending": _loaded("Backup in bending", "backup", "B", _STUD),
    "backup_shear": _loaded("Backup in shear", "backup", "B", _STUD),
    "backup_web_crippling": _loaded("Web crippling at the stud's ends", "CSA S136", "B",
                                    "Use a thicker stud, closer studs or a shorter span"),
    "backup_deflection": _loaded("Deflection of the backup", "masonry", "A", _STUD),
    "block_slenderness": _limit("Span over thickness of a block wall", "masonry", "A",
                                "Use a thicker wall, or have it designed and set backup_by_others to yes"),
    "block_pier": _limit("Pier of block wide enough for its bars", "Site practice", "C",
                         "Widen the pier, or have it designed and set backup_by_others to yes"),
    "block_seismic_bars": _limit("Least bars in a block wall, for earthquake", "masonry", "C", "Add bars"),
    "block_horizontal_bars": _limit("Horizontal bars in a block wall, for earthquake", OUTSIDE, "A",
                                    _OTHERS),
    "block_anchorage": _limit("Anchorage of a block wall at its top and base", OUTSIDE, "A",
                              "Design it for the reaction shown, on each metre"),
    "parapet_base": _limit("Fixing of a parapet's base, and guard loads", OUTSIDE,
                           "A", "Design it for the moment shown, on each stud or each metre"),
    "backup_axial": _loaded("Backup under axial load", "backup", "B", _BEARING),
    "backup_buckling": _loaded("Axial load against the Euler load", "backup", "B", _BEARING),
    "backup_combined": _loaded("Backup under axial load and bending", "backup", "B", _BEARING),
    "backup_bearing": _loaded("Bearing of a stud on its plate", "backup", "B", "Use closer studs, or a denser species"),
    "backup_slenderness": _limit("Span over depth of a bearing stud", "backup", "B", "Use a deeper stud"),
    "bridging_spacing": _limit("Spacing of bridging or blocking", "Makers' tables", "C", "Reduce bridging_mm"),
    "bridging_anchorage": _limit("Bridging or blocking itself, and its anchorage", OUTSIDE, "A",
                                 "Each row takes 2% of the axial load on every stud, which adds up along the wall"),
    "stud_bracing": _limit("Sideways buckling of studs with no sheathing", OUTSIDE, "A",
                           "Their resistance in bending is that of braced studs: design bracing for them"),
    "backup_depth": _limit("Least depth of the backup", "As given", "A",
                           "Use a deeper backup, or lower min_stud_depth_mm"),
    "backup_gravity": _limit("Gravity load on the backup", OUTSIDE, "A",
                             "If the wall bears floors or a roof, give its axial loads or have it designed for them. "
                             "If not, set axial_dead_kn_per_m to 0"),
    "backup_uplift": _limit("Uplift, and the load path between storeys", OUTSIDE, "A", _OTHERS),
    "track_thickness": _limit("Bottom and inner top track as thick as the stud", _FRAMING, "A",
                              "Add a thicker track of this depth to the catalog"),
    "sill_bending": _loaded("Sill and head in bending", _FRAMING, "B", _MEMBER),
    "sill_shear": _loaded("Sill and head in shear", _FRAMING, "B", _MEMBER),
    "sill_web_crippling": _loaded("Web crippling of sill and head", _FRAMING, "B", _MEMBER),
    "sill_nails": _loaded("Nails at each end of a wood sill or head", "backup", "C", _MEMBER),
    "sill_deflection": _loaded("Deflection of sill and head", "masonry", "A", _MEMBER),
    "jamb_width": _limit("Room for the jamb in its pier", "Site practice", "C",
                         "Widen the pier, or frame the opening in structural steel"),
    "opening_head": _limit("Head of an opening that reaches the top track or plates", OUTSIDE, "A",
                           "There is no room for a head: fix the window to the floor above, with room for its sag"),
    "jamb_bending": _loaded("Jamb in bending", _FRAMING, "B", _MEMBER),
    "jamb_shear": _loaded("Jamb in shear", _FRAMING, "B", _MEMBER),
    "jamb_web_crippling": _loaded("Web crippling of the jamb", _FRAMING, "B", _MEMBER),
    "jamb_deflection": _loaded("Deflection of the jamb", "masonry", "A", _MEMBER),
    "jamb_combined": _loaded("Jamb under axial load and bending", "backup", "B", _MEMBER),
    "jamb_bearing": _loaded("Bearing of the king studs on their plate", "backup", "B", _MEMBER),
    "jack_combined": _loaded("Jack studs under axial load", "backup", "B", _MEMBER),
    "jack_bearing": _loaded("Bearing of the jack studs on their plate", "backup", "B", _MEMBER),
    "opening_header": _limit("Header over the opening, under gravity load", OUTSIDE, "A", _OTHERS),
    "outer_track_thickness": _limit("Outer top track as thick as the stud", _FRAMING, "A",
                                    "Add a thicker outer track to the catalog"),
    "outer_track_bending": _loaded("Leg of the outer top track in bending", _FRAMING, "A",
                                   "Reduce the deflection gap, or add a thicker outer track to the catalog"),
    "outer_track_deflection": _loaded("Sideways movement of the outer top track", "Advice of McCavour and Laird", "A",
                                      "Reduce the deflection gap, or raise top_track_limit_mm"),
    "tracks": _limit("Tracks of the steel studs", OUTSIDE, "A",
                     "Add tracks and outer tracks to the catalog"),
    "framing_connections": _limit("Anchors of tracks or plates, and framing connections", OUTSIDE, "A", _OTHERS),
    "opening_framing": _limit("Framing round the opening", OUTSIDE, "A", _OTHERS),
    "veneer_thickness": _limit("Thickness of the veneer", "masonry", "A", f"{_SCOPE}: use thicker units"),
    "unit_height": _limit("Height of a masonry unit", "masonry", "A", _LARGE_UNITS),
    "unit_length": _limit("Length of a masonry unit", "masonry", "A", _LARGE_UNITS),
    "bond_strength": _limit("Flexural bond strength", "masonry", "A",
                            "Give the bond_strength_mpa of a unit and mortar that reach 0.2 MPa"),
    "support_spacing": _limit("Spacing of the veneer's supports above 11 m", "masonry", "A",
                              "Support the veneer at most 3.6 m apart (supported_height_m; in a building, "
                              "shelf_angles), or have the supports engineered and set engineered_supports to yes"),
    "stack_bond_wire": _limit("Bed-joint wire in stack bond", "masonry", "A", "Use lower units, or running bond"),
    "veneer_support": _limit("Supports of the veneer, besides any angle that is sized", OUTSIDE, "A",
                             "Design the foundation, slab or rim, and an angle's bolt holes, bearings and corners"),
    "shelf_angle_reach": _limit("Shelf angle under two thirds of the veneer", "NBC Part 9, 9.20.8.5", "A",
                                "Use a longer leg, or set shelf_brackets to yes"),
    "shelf_angle_fit": _limit("Shelf angle within the face of the veneer", "Site practice", "C", _SHELF),
    "shelf_angle_bending": _limit("Leg of the shelf angle in bending", _STATICS, "C", _SHELF),
    "shelf_angle_drop": _limit("Drop of the shelf angle's toe", _STATICS, "C", _SHELF),
    "shelf_anchor_shear": _limit("Anchors of the shelf angle in shear", OUTSIDE, "A", _ANCHOR),
    "shelf_anchor_tension": _limit("Anchors of the shelf angle in tension", OUTSIDE, "A", _ANCHOR),
    "shelf_brackets": _limit("Stand-off brackets of the shelf angle", OUTSIDE, "A", _OTHERS),
    "soft_joint": _limit("Soft joint under the shelf angle", "An estimate", "C",
                         "Widen it, or use a sealant that compresses more (sealant_movement)"),
    "lintel_reach": _limit("Lintel under two thirds of the veneer", "NBC Part 9, 9.20.8.5", "A", "Use a longer leg"),
    "lintel_fit": _limit("Lintel clear of the backup", "Site practice", "C", "Use a shorter leg"),
    "lintel_bearing": _limit("Room for the lintel to bear on its pier", "Site practice", "C", "Widen the pier"),
    "lintel_bending": _limit("Lintel in bending", _STATICS, "C", _LINTEL),
    "lintel_deflection": _limit("Deflection of the lintel", _STATICS, "C", _LINTEL),
    "lintel_span": _limit("Part 9: span of the lintel", "masonry", "A", _LINTEL),
    "lintel": _limit("Lintel over an opening that no loose angle serves", OUTSIDE, "A",
                     "Design a beam or a hung angle. If the veneer can arch over it, set arching to yes"),
    "u_value": _limit("U-value", "ISO 6946; NBC 2020, Note A-9.36.2.4; the energy code", "B",
                      "Use more insulation, stainless ties, or fewer shelf angles; or give a tested "
                      "shelf_psi_w_per_mk"),
    "other_bridges": _limit("Other thermal bridges, and condensation", OUTSIDE, "A",
                            "Allow for tracks, jambs, lintels, floors, corners and gaps in the insulation"),
    "insulation_fire": _limit("Combustible insulation in the wall", OUTSIDE, "A",
                              "Confirm that the fire code allows it on this building, or name one that does not burn"),
    "veneer_strength": _limit("Strength of the masonry leaves", OUTSIDE, "A", _OTHERS),
    "veneer_cantilever": _loaded("Veneer above its top tie", "Stiffness analysis", "C",
                                 "Use closer rows, or give a tested bond_strength_mpa"),
    "veneer_base": _limit("Sliding of the veneer on its support", OUTSIDE, "A", _OTHERS),
    "uneven_play": _limit("Ties whose free play differs from one to the next", OUTSIDE, "A",
                          "One that bears first takes more: leave a margin, or use ties with little play"),
    "veneer_continuity": _limit("Veneer that runs past a floor, in the analysis", OUTSIDE, "A",
                                "Each storey is analysed as if it stood on a support: confirm the ties at the floors"),
    "connector_shear": _loaded("Connector in vertical shear", "Composite analysis", "C",
                               "Use closer connectors, or support the veneer more often"),
    "connector_interaction": _loaded("Connector under axial force and shear", "Composite analysis", "C", _CLOSER),
    "composite_backup": _loaded("Backup under bending and axial force", "Composite analysis", "C", _STUD),
    "composite_backup_shear": _loaded("Backup in shear, with the connectors' forces", "Composite analysis", "C", _STUD),
}

# What a step of a calculation may lean on. All are marked C.
ASSUMPTIONS = {
    "adri": "The driving rain index is estimated from annual rain and mean wind, not published.",
    "analysis": "The analysis is of one linear elastic strip, hinged at its base, with one crack at any bed joint, and "
                "with the tie's stiffness taken both with and without its free play.",
    "bond_strength": "The veneer cracks at the least flexural bond strength allowed, 0.2 MPa.",
    "coastal_grade": "A coastal UK site needs grade 316 stainless steel.",
    "composite": "Connectors are hinged at the back of the veneer. Restrained movement is factored by 1.25. Axial "
                 "force and shear in a connector, and bending and axial force in the backup, add linearly. The "
                 "backup's axial strength is 0.4 of its bending strength. A connector's shear resistance covers "
                 "its fixing.",
    "fastener_count": "The catalog gives no fastener count for this tie, so it takes 2.",
    "fastener_least_strength": "A tie must have an ultimate strength of 1.0 kN or more. So must its fixing.",
    "framing_share": "Framing is 23% of a Canadian wood wall with studs at 400 mm, and 20% at 600 mm; in the UK, 15% "
                     "at 600 mm. At other spacings it follows the number of studs.",
    "steel_share": "In the NBC's method, heat crosses a steel stud through its web alone. That flatters deep studs, "
                   "so ASHRAE's table governs where it gives less.",
    "tie_section": "The catalog gives no tested section for this tie, so the one shown is assumed. The formula for "
                   "ties is approximate on steel studs.",
    "shelf_psi": "A shelf angle loses the heat that ASHRAE 90.1-2022 gives for cladding supports: unmitigated if it "
                 "is fixed directly, and mitigated on brackets.",
    "inner_layers": "Sheathing and inner board are gypsum. Hollow block and ICF hold in no heat.",
    "flange": "A steel stud with no flange width in the catalog has one of 50 mm.",
    "imperial": "24 in is accepted for a limit of 600 mm, and 16 in for 400 mm.",
    "implied_site": "With loads given directly, the limits on strips use the seismic hazard that the load implies, if "
                    "that is above the site's, and the wind that it implies, if the site's is not given.",
    "lean": "A leaning veneer adds its weight times the sine of the lean, factored by 1.25. With no wind it is "
            "factored by 1.4, and on wood by 1.15 / 0.65 more, since wood is weaker under a lasting load.",
    "no_mullion": "With no mullion, or panes at most 1.5 times as high as wide, the glass is taken to span whichever "
                  "way is worse for each member.",
    "nbc2025": "NBC 2025 is provisional here. Its wind is second-hand, and all else is taken from NBC 2020.",
    "part9": "Under Part 9, one pair of spacings is met in full, a strap spans at most 25 mm, and the edge rows are "
             "those of CSA S304.",
    "specified_load": "A tie that is to be specified is asked for no more than the strongest usual ties resist, unless "
                      "the spacing along the wall is given.",
    "other_veneer_movement": "A veneer that is not clay is taken to move as much as clay, 0.8 mm per m.",
    "block": "PRELIMINARY. The formulas for a block wall are unconfirmed. It spans vertically, with its bars at the "
             "centre, and no credit for arching or for fixed ends.",
    "least_bars": "A block wall that others designed has, once it cracks, the stiffness of the least bars allowed.",
    "eccentric": "A wall's ends are hinged. Gravity load acts a sixth of the depth off centre. The dead load and "
                 "0.35 of the live or snow load magnify the deflection. The magnifier is at most 1000.",
    "effective_area": "A steel stud's effective area is that at half of yield, or linear from there to yield.",
    "twist": "Wind twists an unsheathed steel stud between its rows of bridging, which adds to its bending stress.",
    "end_nails": "Each ply of a wood sill or head is end-nailed with 76 x 3.66 mm nails, one for each 45 mm of its "
                 "depth. End grain holds 0.67 of what side grain does.",
    "plates": "Plates are 38 mm thick, and of the studs' species and depth.",
    "parapet": "A parapet's backup takes the sum of the cladding coefficients of its two faces. Its ties share its "
               "component factor for earthquake, and on a solid backup they are shallow anchors.",
    "shelf_angle": "PRELIMINARY. The shelf angle has a yield strength of 300 MPa, and anchors at 600 mm, 0.6 of the "
                   "way up its leg. Its drop leaves out twist between the anchors, and their slip.",
    "soft_joint": "The veneer grows 0.9 mm per m, and a concrete frame shortens 1 mm per m. On a wood frame the two "
                  "come to 6 mm a storey.",
    "lintel": "PRELIMINARY. The veneer keeps the lintel from twisting. It bears 150 mm at each end, and may deflect "
              "1/600 of its span.",
    "screw_table": "A screw breaks at the least load that published tables give for a carbon steel one of its size.",
    "sheathing": "A surface tie may bear on up to 16 mm of gypsum, or 19 mm of structural wood sheathing.",
    "supports": "With no supported height given, the lowest 11 m of veneer stand on the foundation, and there is a "
                "shelf angle at every floor above that.",
    "braced_studs": "Sheathing or board on both faces keeps a stud from buckling sideways.",
    "screw_phi": "The resistance factor on screws through or into steel is 0.40.",
    "spacing_2005": "The 2004 edition's largest spacing is 800 x 600 mm.",
    "stiff_veneer": "A veneer whose strength is not given has a modulus of 20000 MPa where that makes its backup "
                    "flexible.",
    "stone": "Stone needs stainless steel ties.",
    "storeys": "Storeys are counted from the supported height, less 400 mm of floor, and each storey of wood "
               "shrinks as much as the first.",
    "strip_buckling": "A strip buckles as a flat strut, hinged at both sides of the air space.",
    "strip_limits": "Corrugated strips need a wood backup, an air space of 25 mm, IE S under 0.35, q of at "
                    "most 0.55 kPa, and a spacing within 400 x 600 mm either way.",
    "stud_wall_weight": "A stud wall weighs 0.5 kPa.",
    "unslotted_movement": "A tie with no slot takes 6 mm of vertical movement.",
    "wall_stiffness": "A block wall's stiffness is that of its face shells. Concrete is uncracked.",
    "wall_weight": "A block or concrete wall with no weight in the catalog is solid, at 24 kN/m3.",
    "wide_studs": "Wood studs more than 610 mm apart do not share load, and take no system factor.",
    "wind_1990": "NBC 1990 wind is that of McCavour and Laird: open terrain, and an internal term of 0.3 either way.",
    "wind_2005": "NBC 2005 wind and earthquake follow the rules of NBC 2015.",
    "wood_screw": "The withdrawal formula for wood screws is second-hand. It gives 27.7 N/mm for a No. 10 screw in "
                  "SPF, against a published 28.",
}
# fmt: on
