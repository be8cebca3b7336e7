"""Pieces that all figures share, so that they look alike."""

import math
from collections.abc import Iterable
from typing import Any

from mcc_lab.player.document import Json
from mcc_lab.player.palette import METHOD_SYMBOLS
from mcc_lab.words.text import power_of_ten


def figure(data: list[Json], margin: tuple[int, int, int, int], **layout: Any) -> Json:
    """`margin` is left, right, top, bottom. The player scales all sizes with the screen."""
    base = {
        "margin": dict(zip("lrtb", margin, strict=True)),
        "font": {"size": 14, "color": "@ink"},
        "paper_bgcolor": "@paper",
        "plot_bgcolor": "@paper",
        "hoverlabel": {"bgcolor": "@card", "font": {"size": 15, "color": "@ink"}, "align": "left"},
        "hovermode": "closest",
        "showlegend": False,
    }
    return {"data": data, "layout": base | layout}


def axis(title: str = "", **more: Any) -> Json:
    return {
        "title": {"text": title, "font": {"size": 14, "color": "@muted"}, "standoff": 4},
        "gridcolor": "@rule",
        "linecolor": "@wire",
        "zeroline": False,
        "fixedrange": True,
        "ticklabeloverflow": "allow",  # Spares Plotly measuring every label at every step.
    } | more


def legend_on_top() -> Json:
    place = {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "font": {"size": 14}}
    return {"showlegend": True, "legend": place}


def decades(low: float, high: float, most: int = 7) -> Json:
    """Ticks at powers of ten between two exponents."""
    stride = max(math.ceil((high - low) / most), 1)
    powers = [power for power in range(math.ceil(low), math.floor(high) + 1) if not power % stride]
    return {
        "tickvals": [10.0**power for power in powers],
        "ticktext": [power_of_ten(power) for power in powers],
    }


def log_axis(values: Iterable[float], most: int = 5, **more: Any) -> Json:
    """Steady over a whole run: wide enough for all its positive values."""
    exponents = [math.log10(value) for value in values if value > 0] or [0.0]
    low, high = min(exponents) - 0.6, max(exponents) + 0.6
    return axis(type="log", range=[low, high], **decades(low, high, most), **more)


def markers(symbol: str, size: float, colour: str, outline: float = 0, **more: Any) -> Json:
    line = {"width": outline, "color": colour}
    return {
        "type": "scatter",
        "mode": "markers",
        "marker": {"symbol": symbol, "size": size, "color": colour, "line": line},
    } | more


def line(colour: str, width: float = 2, dash: str = "solid", **more: Any) -> Json:
    style = {"color": colour, "width": width, "dash": dash}
    return {"type": "scatter", "mode": "lines", "line": style, "hoverinfo": "skip"} | more


def curve(colour: str, symbol: str, name: str, dash: str = "solid", **more: Any) -> Json:
    return {
        "type": "scatter",
        "mode": "lines+markers",
        "name": name,
        "line": {"color": colour, "width": 2.2, "dash": dash},
        "marker": {"symbol": symbol, "size": 7, "color": colour},
        "hovertemplate": f"{name}: %{{y:.4~g}}<extra></extra>",
    } | more


def method_curve(method: str, name: str, dash: str = "solid", **more: Any) -> Json:
    return curve(f"@{method}", METHOD_SYMBOLS[method], name, dash, **more)


def label(text: str, x: float, y: float, colour: str = "@muted", **more: Any) -> Json:
    font = {"size": 14, "color": colour}
    return {"text": text, "x": x, "y": y, "font": font, "showarrow": False} | more


def level(y: float, colour: str, dash: str = "dash", **more: Any) -> Json:
    """A horizontal line across the plot."""
    style = {"color": colour, "width": 1.6, "dash": dash}
    across = {"xref": "x domain", "x0": 0, "x1": 1, "y0": y, "y1": y}
    return {"type": "line", "line": style} | across | more
