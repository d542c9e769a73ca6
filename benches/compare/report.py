"""Turns measurements into Markdown tables and a chart."""

import json
import statistics
from pathlib import Path

Ratios = dict[str, dict[str, float]]


def table(head: list[str], rows: list[list]) -> str:
    lines = [head, ["---"] * len(head), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines) + "\n"


def number(value: float | None) -> str:
    return "–" if value is None else f"{value:.2f}" if value < 10 else f"{value:.0f}"


def criterion_medians(folder: Path, group: str) -> dict[str, float]:
    """The seconds that `make bench` measured for each function of a group."""
    paths = sorted((folder / group).glob("*/new/estimates.json"))
    return {path.parent.parent.name: json.loads(path.read_text())["median"]["point_estimate"] * 1e-9 for path in paths}


def to_ratios(seconds: dict[str, float]) -> dict[str, float]:
    return {label: value / seconds["memcpy"] for label, value in seconds.items() if label != "memcpy"}


def fastest_peer(times: dict[str, float]) -> tuple[float, str]:
    return min((value, label) for label, value in times.items() if not label.startswith(("libbmp", "memcpy")))


def by_column(ratios: Ratios, columns: list[str]) -> str:
    return table(
        ["Workload", *columns], [[name, *(number(row.get(c)) for c in columns)] for name, row in ratios.items()]
    )


def summary(ratios: Ratios, levels: list[str]) -> str:
    def lead(row: dict[str, float], level: str) -> float:
        return fastest_peer(row)[0] / row[level]

    rows = [
        [name, *(number(row[level]) for level in levels), f"{number(fastest_peer(row)[0])} ({fastest_peer(row)[1]})"]
        for name, row in ratios.items()
    ]
    means = [f"{statistics.geometric_mean(lead(row, level) for row in ratios.values()):.1f}×" for level in levels]
    return table(["Workload", *levels, "Fastest peer"], [*rows, ["Lead over it, geometric mean", *means, ""]])
