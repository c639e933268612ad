"""Draws the time ratios as an SVG: a panel for each language, with bars that start at the peer's time."""

import math
import statistics

from speed import Result, ratios_to
from subjects import LANGUAGES, PEERS
from table import ratio

RIVALS = {"whcl": "luajit", "s2": "luajit", "clv": "luajit", "wb": "c"}
PANELS_PER_ROW = 2
PANEL_WIDTH = 440
ROW_HEIGHT = 18
HEADING_HEIGHT = 60
PARITY_X = 300
PIXELS_PER_DOUBLING = 34
TICKS = {"1/16": 1 / 16, "1/4": 1 / 4, "1": 1, "4": 4}
SHORTEST, LONGEST = 1 / 20, 8
FASTER, SLOWER = "#2a78b5", "#d9662b"


def x_of(value: float) -> float:
    return round(PARITY_X + PIXELS_PER_DOUBLING * math.log2(min(max(value, SHORTEST), LONGEST)), 1)


def text(x: float, y: float, content: str, anchor: str, weight: str = "normal") -> str:
    return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}" font-weight="{weight}">{content}</text>'


def bar(row: int, name: str, value: float, weight: str = "normal") -> list[str]:
    y = HEADING_HEIGHT + row * ROW_HEIGHT
    left, right = sorted([x_of(value), PARITY_X])
    colour = FASTER if value <= 1 else SLOWER
    label_x, anchor = (left - 4, "end") if value <= 1 else (right + 4, "start")
    return [
        text(12, y + 11, name, "start", weight),
        f'<rect x="{left:g}" y="{y}" width="{max(right - left, 1):g}" height="13" fill="{colour}"/>',
        text(label_x, y + 11, ratio(value), anchor, weight),
    ]


def panel_height(ratios: dict[str, float]) -> int:
    return HEADING_HEIGHT + (len(ratios) + 2) * ROW_HEIGHT


def panel(title: str, ratios: dict[str, float]) -> list[str]:
    parts = [text(12, 26, title, "start", "bold")]
    top, bottom = HEADING_HEIGHT - 6, panel_height(ratios) - ROW_HEIGHT
    for label, value in TICKS.items():
        colour = "#555" if value == 1 else "#ddd"
        parts.append(f'<path d="M{x_of(value):g} {top}V{bottom}" stroke="{colour}"/>')
        parts.append(text(x_of(value), top - 6, label, "middle"))
    for row, name in enumerate(sorted(ratios, key=ratios.__getitem__)):
        parts += bar(row, name, ratios[name])
    return parts + bar(len(ratios), "geometric mean", statistics.geometric_mean(ratios.values()), "bold")


def draw(results: list[Result]) -> str:
    panels = []
    for language, rival in RIVALS.items():
        peer = PEERS[rival].title
        if ratios := ratios_to(peer, [result for result in results if result.language == language]):
            panels.append((f"{LANGUAGES[language]}: CPU time over {peer} (lower is faster)", ratios))

    parts = []
    height = 0
    for first in range(0, len(panels), PANELS_PER_ROW):
        row = panels[first:first + PANELS_PER_ROW]
        for column, (title, ratios) in enumerate(row):
            parts += [f'<g transform="translate({column * PANEL_WIDTH} {height})">', *panel(title, ratios), "</g>"]
        height += max(panel_height(ratios) for _, ratios in row)
    size = f'width="{min(len(panels), PANELS_PER_ROW) * PANEL_WIDTH}" height="{height}"'
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12" fill="#222">'
    return "\n".join([opening, f'<rect {size} fill="white"/>', *parts, "</svg>\n"])
