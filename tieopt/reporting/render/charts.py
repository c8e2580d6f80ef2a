"""Charts as SVG. Each function places the marks, and a macro in charts.html draws them."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from tieopt.arrays import Array
from tieopt.reporting.render.display import figure

# Okabe and Ito's colours, which stay distinct to colour-blind readers, and then some more.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6a3d9a", "#000000", "#8c6d31")
RAMP = ("#fee090", "#fdae61", "#f46d43", "#c3262d", "#67001f")  # from least to most
WIDTH, HEIGHT = 520, 300
_LEFT, _RIGHT, _TOP, _BOTTOM = 62, 14, 10, 40
BARS_WIDTH = 1000
_LEGEND_LETTER, _LEGEND_LINE = 5.8, 16


class Bar(NamedTuple):
    value: float
    above: str
    inside: Sequence[str]  # lines of text


def colour(position: int) -> str:
    return COLOURS[position % len(COLOURS)]


def line_chart(
    series: Mapping[str, tuple[Array, Array]],
    x_label: str,
    y_label: str,
    *,
    markers: bool = True,
    from_zero: bool = True,
    colours: Mapping[str, str] | None = None,
) -> dict[str, Any]:
    """A line for each name, through its x and y values in the order given. NaN points are left out."""
    points = {name: np.array(xy, float).reshape(2, -1) for name, xy in series.items()}
    points = {name: xy[:, np.isfinite(xy).all(axis=0)] for name, xy in points.items()}
    xs, ys = np.concatenate([np.empty((2, 0)), *points.values()], axis=1)
    x_ticks, y_ticks = _ticks(xs), _ticks(np.append(ys, [0] * from_zero))

    def x_of(x: Array) -> Array:
        return np.interp(x, x_ticks[[0, -1]], (_LEFT, WIDTH - _RIGHT)).round(1).tolist()

    def y_of(y: Array) -> Array:
        return np.interp(y, y_ticks[[0, -1]], (HEIGHT - _BOTTOM, _TOP)).round(1).tolist()

    inks = {name: colour(n) for n, name in enumerate(points)} | dict(colours or {})
    drawn = {
        "size": (WIDTH, HEIGHT),
        "frame": (_LEFT, _TOP, WIDTH - _RIGHT, HEIGHT - _BOTTOM),
        "labels": (x_label, y_label),
        "x_ticks": list(zip(x_of(x_ticks), (figure(tick, 6) for tick in x_ticks), strict=True)),
        "y_ticks": list(zip(y_of(y_ticks), (figure(tick, 6) for tick in y_ticks), strict=True)),
        "lines": [(inks[name], list(zip(x_of(x), y_of(y), strict=True))) for name, (x, y) in points.items()],
        "markers": markers,
    }
    return with_legend(drawn, {name: ink for name, ink in inks.items() if name})


def bar_chart(
    groups: Sequence[str], series: Mapping[str, Sequence[Bar | None]], x_label: str, y_label: str
) -> dict[str, Any]:
    """In each group, a bar for each name that has one there."""
    width, height = BARS_WIDTH, HEIGHT + 40
    ticks = _ticks(np.array([0, *(1.12 * bar.value for bars in series.values() for bar in bars if bar)]))
    room, foot = (width - _LEFT - _RIGHT) / len(groups), height - _BOTTOM
    across = 0.86 * room / len(series)

    def y_of(value: Array) -> Any:
        return np.interp(value, ticks[[0, -1]], (foot, _TOP)).round(1).tolist()

    drawn = {
        "size": (width, height),
        "frame": (_LEFT, _TOP, width - _RIGHT, foot),
        "labels": (x_label, y_label),
        "x_ticks": [(round(_LEFT + (at + 0.5) * room, 1), name) for at, name in enumerate(groups)],
        "y_ticks": list(zip(y_of(ticks), (figure(tick, 6) for tick in ticks), strict=True)),
        "bar_width": round(across, 1),
        "bars": [
            (round(_LEFT + (at + 0.07) * room + number * across, 1), y_of(bar.value), colour(number), bar)
            for number, bars in enumerate(series.values())
            for at, bar in enumerate(bars)
            if bar
        ],
    }
    return with_legend(drawn, {name: colour(number) for number, name in enumerate(series)})


def with_legend(chart: dict[str, Any], colours: Mapping[str, str]) -> dict[str, Any]:
    """Under the chart and within its picture, so that it goes wherever that does."""
    (width, y), x, placed = chart["size"], math.inf, []
    for name, own in colours.items():
        length = _LEGEND_LETTER * len(name) + 26
        if x + length > width:
            x, y = 8, y + _LEGEND_LINE
        placed.append((round(x), y, name, own))
        x += length
    return chart | {"legend": placed, "height": y + _LEGEND_LINE // 2}


def _ticks(values: Array) -> Array:
    low, high = (values.min(), values.max()) if len(values) else (0.0, 1.0)
    if high - low <= 1e-9 * abs(high):
        low, high = low - 1, high + 1
    power = 10 ** math.floor(math.log10((high - low) / 6))
    step = next(power * m for m in (1, 2, 5, 10) if power * m >= (high - low) / 6)
    step = max(step, 1) if (values == np.round(values)).all() else step
    return np.arange(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1) * float(step)
