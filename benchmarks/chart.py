"""The chart of the dense benchmark."""

from pathlib import Path

from matplotlib.figure import Figure

from benchmarks.figures import duration, grouped, summary, times
from benchmarks.measure import Row


def draw_dense(rows: list[Row], path: Path) -> None:
    groups = [group for name, group in grouped(rows).items() if name.startswith("dense, ")]
    figure = Figure(figsize=(10, 3.9), layout="constrained")
    figure.suptitle("Times as fast as the fastest of lapcpp, lap, POT and SciPy, on one thread")
    widest = max(row.ratio for group in groups for row in group)
    for axes, group in zip(figure.subplots(1, len(groups), sharey=True), groups, strict=True):
        ratios = [row.ratio for row in group]
        bars = axes.barh(
            [row.name for row in group], [ratio - 1 for ratio in ratios], left=1, color="#2f6f9f"
        )
        labels = [
            f"{times(row.ratio)} {row.fastest_peer}, in {duration(row.ours)}" for row in group
        ]
        axes.bar_label(bars, labels, padding=4, fontsize=9)
        axes.set(xscale="log", xlim=(min(1, *ratios), 12 * widest), ylim=(len(group) - 0.4, -0.6))
        axes.set_title(summary(group), fontsize=10)
        axes.set_xticks([1, 3, 10, 30, 100], ["1x", "3x", "10x", "30x", "100x"])
        axes.minorticks_off()
        axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(path, dpi=110, metadata={"Software": None})
