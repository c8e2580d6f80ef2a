"""tieopt init"""

from pathlib import Path

import click

from tieopt.cli import common

TEMPLATE = "scenarios.xlsx"


@click.command()
@click.argument("folder", type=common.PATH, default=".", metavar="DIR")
def init(folder: Path) -> None:
    """Make a working copy of the catalog, the examples and the manual, and a blank workbook.

    A file that is already there is left as it is.
    """
    from tieopt.catalog.load import load_catalog
    from tieopt.catalog.starters import starter_folder
    from tieopt.codes import PROFILES
    from tieopt.reading.template import write_template
    from tieopt.scenarios.columns import SCENARIOS

    kept = []
    for name in ("catalogs", "scenarios", "docs"):
        starters = starter_folder(name)
        for starter in sorted(
            path for path in starters.rglob("*") if path.is_file() and path.suffix not in (".py", ".pyc")
        ):
            copy = folder / name / starter.relative_to(starters)
            copy.parent.mkdir(parents=True, exist_ok=True)
            if copy.exists():
                kept.append(copy)
            else:
                copy.write_bytes(starter.read_bytes())
    if (folder / TEMPLATE).exists():
        kept.append(folder / TEMPLATE)
    else:
        catalog = load_catalog()
        studs = [
            id
            for id, role in zip(catalog.backups.ids, catalog.backups.columns["role"], strict=False)
            if role == "backup"
        ]
        lists = {"location": catalog.locations.names, "tie": catalog.ties.ids, "fastener": catalog.fasteners.ids}
        write_template(folder / TEMPLATE, [SCENARIOS], lists | {"backup": studs, "code": list(PROFILES)})
    common.say(f"{folder} has catalogs/, scenarios/, the manual in docs/, and a blank {TEMPLATE}.")
    if kept:
        common.say(f"Left as they were: {len(kept)} files that were already there.")
    click.echo("From that folder, follow docs/tutorial.md, or try:\n  tieopt run scenarios/l-building.toml --pdf")
    click.echo("Add --catalog catalogs once you edit the catalog or its prices.")
