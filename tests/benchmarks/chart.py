"""The chart of docs/performance.md, from the rows of the speed benchmark."""

from matplotlib.figure import Figure

from explorer.drawing import palette

LINES = {
    "fastest recomputation": ("#555555", "s"),
    "bidirectional search": ("#999999", "x"),
    "hierarchy": (palette.VERMILLION, "P"),
    "hierarchy-prediction": (palette.GREEN, "D"),
    "dfs": (palette.ORANGE, "^"),
    "prediction": (palette.BLUE, "o"),
    "unbreakable": (palette.SKY, "*"),
    "three-fault": (palette.PURPLE, "v"),
}


def draw(table, families, sizes, peers, path):
    figure = Figure(figsize=(9.5, 3.8), layout="constrained")
    plots = figure.subplots(1, len(families), sharey=True)
    for plot, family in zip(plots, families, strict=True):
        rows = {n: table[f"{family} {n:,}"]["uniform"] for n in sizes}
        rows = {
            n: row | {"fastest recomputation": min(map(row.get, peers))} for n, row in rows.items()
        }
        for name, (colour, marker) in LINES.items():
            points = {n: row[name] * 1e6 for n, row in rows.items()}
            plot.loglog(
                list(points), list(points.values()), color=colour, marker=marker, label=name
            )
        plot.set(title=family, xlabel="vertices")
        plot.grid(alpha=0.3)
    plots[0].set_ylabel("one update and one query, µs")
    figure.legend(*plots[0].get_legend_handles_labels(), loc="outside right center", frameon=False)
    figure.savefig(path, dpi=150)
