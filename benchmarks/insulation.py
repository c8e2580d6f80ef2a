"""A study of all Canada with its insulation chosen, against the same study with it fixed, as a ratio within one run.

Run `python benchmarks/insulation.py`, after `tieopt locations download`, or name a file of locations. It exits with 1
if choosing takes more than 3 times as long.
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from example import within

STUDY = """
[base]
energy_code = "necb2020"
air_space_mm = 25
span_mm = 2850
storey_height_mm = 3000
stud_insulation = "batt"
sa02_g = 0.3
sa05_g = 0.2
[vary]
location = "all"
backup_type = ["wood_stud", "steel_stud", "block"]
building_height_m = [6, 9, 18]
"""
# With no limit on U, since a wall that fails takes longer, and would flatter the ratio.
FIXED = ("--set", "insulation=polyiso", "--set", "insulation_mm=75", "--set", "energy_code=")

if __name__ == "__main__":
    with TemporaryDirectory() as name:
        (study := Path(name) / "study.toml").write_text(STUDY)
        places = [part for path in sys.argv[1:] for part in ("--locations", path)]
        run = ("-m", "tieopt", "run", study, "--out", Path(name) / "reports", *places)
        sys.exit(0 if within("Insulation chosen, against fixed", run, (*run, *FIXED), 3) else 1)
