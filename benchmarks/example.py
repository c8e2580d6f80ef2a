"""The main example against the time that Python takes to import its libraries, and a tower against a block.

Run `python benchmarks/example.py`. Each run is a fresh process that writes all its reports. It exits with 1 if any
ratio is over its limit.
"""

import subprocess
import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter

REPEATS = 5
EXAMPLE = Path(__file__).parents[1] / "scenarios" / "l-building.toml"
IMPORTS = ("-c", "import pandas, pyarrow, pint, pulp")
FREED, ISSUED = ("--free", "corrosion_level,spacing_h_mm,spacing_v_mm"), ("--pdf", "--dxf")


def seconds(arguments):
    start = perf_counter()
    assert subprocess.run([sys.executable, *arguments], stdout=subprocess.DEVNULL).returncode in (0, 1)  # or some fail
    return perf_counter() - start


def within(title, job, base, most):
    """They run in pairs, so that a busy machine slows both alike. The first pair only fills the caches."""
    pairs = [(seconds(job), seconds(base)) for _ in range(REPEATS + 1)][1:]
    ratio, (own, other) = median(own / other for own, other in pairs), map(median, zip(*pairs, strict=True))
    print(f"{title}: {own:.2f} s against {other:.2f} s, {ratio:.1f} times as long; the limit is {most}")
    return ratio <= most


def of_storeys(count, folder):
    """The example's plan and openings, with its backup left to be chosen, since a tower needs a heavier one."""
    text = EXAMPLE.read_text(encoding="utf-8").replace("count = 5", f"count = {count}")
    (path := folder / f"{count}.toml").write_text(text.replace('backup = "600S162-54"', ""), encoding="utf-8")
    return path


if __name__ == "__main__":
    with TemporaryDirectory() as name:
        run = ("-m", "tieopt", "run", "--out", Path(name) / "reports", *FREED)
        tower, block = ((*run, of_storeys(count, Path(name)), *ISSUED) for count in (60, 6))
        met = [
            within("The example, against the imports", (*run, EXAMPLE), IMPORTS, 4),
            within("With its PDF and DXF", (*run, EXAMPLE, *ISSUED), IMPORTS, 6),
            within("60 storeys against 6, with both", tower, block, 10),
        ]
    sys.exit(0 if all(met) else 1)
