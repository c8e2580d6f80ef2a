"""Where the starter catalog, the examples and the manual are."""

from pathlib import Path


def starter_folder(name: str) -> Path:
    """`catalogs`, `scenarios` or `docs`: inside the package when installed, beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    shipped = package / "starters" / name
    return shipped if shipped.is_dir() else package.parent / name


def edited_copies(folder: Path) -> list[Path]:
    """The files in a working copy of the starter catalog that no longer match it."""
    copies = [(starter, folder / starter.name) for starter in sorted(starter_folder("catalogs").glob("*.csv"))]
    return [copy for starter, copy in copies if copy.is_file() and copy.read_bytes() != starter.read_bytes()]
