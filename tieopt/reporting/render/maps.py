"""Maps as SVG: places as dots, over coasts and borders. A macro in charts.html draws them."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np

from tieopt.arrays import Array
from tieopt.reporting.render.charts import WIDTH, with_legend

HEIGHT, MARGIN = 380, 16
MOST_NAMED, LETTER = 60, 4.4  # dots, and the width of a letter in their names
CONE = 0.9  # of a Lambert conformal projection that suits Canada
LEAST_EXTENT = 0.16  # about 2,000 km, so that a few close places still have a coast in sight


@cache
def _outlines() -> list[Array]:
    """Rings of longitude and latitude. They are Natural Earth's countries at 1:110 million, in the public domain."""
    from countryinfo import all_countries

    shapes = [one["geometry"] for country in all_countries() for one in (country.geo_json() or {}).get("features", ())]
    polygons = (
        own
        for shape in shapes
        for own in ([shape["coordinates"]] if shape["type"] == "Polygon" else shape["coordinates"])
    )
    return [np.array(polygon[0], float) for polygon in polygons]


def dot_map(
    latitude: Array, longitude: Array, kinds: Sequence[str], tips: Sequence[str], legend: Mapping[str, str]
) -> dict[str, Any]:
    """A dot for each place, in the colour that `legend` gives its kind."""
    latitude, longitude = np.asarray(latitude, float), np.asarray(longitude, float)
    known = np.flatnonzero(np.isfinite(latitude + longitude))
    if not len(known):
        return {}
    centre = (longitude[known].min() + longitude[known].max()) / 2

    def project(east: Array, north: Array) -> Array:
        radius, angle = np.tan(np.radians(45 - north / 2)) ** CONE, np.radians(east - centre) * CONE
        return np.stack([radius * np.sin(angle), radius * np.cos(angle)], axis=-1)

    dots, size = project(longitude[known], latitude[known]), np.array([WIDTH, HEIGHT])
    middle, extent = (dots.max(axis=0) + dots.min(axis=0)) / 2, np.maximum(1.1 * np.ptp(dots, axis=0), LEAST_EXTENT)
    scale = ((size - 2 * MARGIN) / extent).min()

    def placed(points: Array) -> Array:
        return ((points - middle) * scale + size / 2).round(1)

    near = (ring for ring in _outlines() if np.abs(ring[:, 0] - centre).max() < 120 and ring[:, 1].min() > -60)
    rings = (
        ring
        for ring in (placed(project(*ring.T)) for ring in near)
        if ((ring.max(axis=0) > 0) & (ring.min(axis=0) < size)).all()
    )
    drawn = {
        "size": size.tolist(),
        "land": "".join("M" + " ".join(f"{x:g} {y:g}" for x, y in ring.tolist()) + "Z" for ring in rings),
        "radius": 6 if len(known) < MOST_NAMED else 3,
        "dots": [
            (*xy, legend[kinds[at]], tips[at]) for xy, at in zip(placed(dots).tolist(), known.tolist(), strict=True)
        ],
    }
    return with_legend(drawn, legend)


def named_dots(dots: dict[str, Any], names: Sequence[str]) -> dict[str, Any]:
    """A `dot_map` with a name beside each dot, wherever there is room. `names` lines up with its dots."""
    if not dots or len(names) > MOST_NAMED:
        return dots
    taken = [(x - 6, x + 6, y) for x, y, *_ in dots["dots"]]
    shown = []
    for (x, y, *_), name in zip(dots["dots"], names, strict=True):
        width = LETTER * len(name)
        for left, middle in ((x + 8, y), (x - 8 - width, y), (x - width / 2, y + 12), (x - width / 2, y - 12)):
            clear = all(left > end or left + width < start or abs(middle - at) > 9 for start, end, at in taken)
            if clear and 0 < left < WIDTH - width:
                taken.append((left, left + width, middle))
                shown.append((round(left + width / 2, 1), round(middle + 3, 1), name))
                break
    return dots | {"names": shown}
