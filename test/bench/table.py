"""Prints Markdown tables, which read well on a terminal and can be pasted into the docs."""

from typing import Sequence


def print_table(title: str, rows: Sequence[Sequence[str]]) -> None:
    """The first row is the heading. The first column holds names, and the others figures."""
    widths = [max(4, *map(len, column)) for column in zip(*rows)]
    rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]
    print(f"\n{title}\n")
    for name, *figures in [rows[0], rule, *rows[1:]]:
        cells = [name.ljust(widths[0]), *(figure.rjust(width) for figure, width in zip(figures, widths[1:]))]
        print(f"| {' | '.join(cells)} |", flush=True)


def ratio(value: float) -> str:
    return f"{value:.2f}" if value >= 0.1 else f"{value:.2g}"


def milliseconds(seconds: float) -> str:
    return f"{seconds * 1000:,.{2 if seconds < 0.01 else 0}f} ms"


def kilobytes(size: int) -> str:
    return f"{size / 1000:,.0f} KB"
