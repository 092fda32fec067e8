"""A seeded synthetic feeder drawn as a map, and a peer that joins its lines."""

import json
import random
from itertools import pairwise
from pathlib import Path
from typing import Any

import networkx as nx

STEP = 0.0005  # Degrees between poles: some 55 m on the equator.
Position = list[float]


def write_layer(path: Path, features: list[tuple[str, Any, dict[str, object]]]) -> None:
    rows = [
        {"type": "Feature", "properties": cells, "geometry": {"type": kind, "coordinates": at}}
        for kind, at, cells in features
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": rows}))


def comb(folder: Path, count: int, jitter_m: float) -> Path:
    """A trunk with laterals of 99 spans, in no order or direction. One span in 50 is a copy."""
    rng = random.Random(1)
    spans: list[list[Position]] = []
    fuses: list[Position] = []
    for tooth in range(count // 102):
        east = 30 + STEP * (tooth + 1)
        poles = [[east - STEP, 0.0], *([east, STEP * pole] for pole in range(100))]
        spans += [list(pair) for pair in pairwise(poles)]
        fuses.append([east, STEP / 2])
    loads = [far for _, far in spans[::10]]
    spans += rng.sample(spans, count - len(spans))
    rng.shuffle(spans)

    def drawn(span: list[Position]) -> list[Position]:
        reach = jitter_m / 111_000
        ends = rng.sample(span, 2)
        return [[round(it + rng.uniform(-reach, reach), 8) for it in end] for end in ends]

    folder.mkdir(parents=True, exist_ok=True)
    write_layer(
        folder / "lines.geojson",
        [("LineString", drawn(span), {"id": f"L{n}"}) for n, span in enumerate(spans)],
    )
    write_layer(folder / "loads.geojson", [("Point", at, {"customers": 5}) for at in loads])
    write_layer(folder / "devices.geojson", [("Point", at, {"device": "fuse"}) for at in fuses])
    write_layer(folder / "sources.geojson", [("Point", [30, 0], {})])
    return folder


def joined_by_networkx(folder: Path) -> int:
    """Only joins equal ends, drops copies and checks for a tree. Gives the number of lines."""
    features = json.loads((folder / "lines.geojson").read_text())["features"]
    graph = nx.Graph(tuple(map(tuple, it["geometry"]["coordinates"])) for it in features)
    if not nx.is_tree(graph):
        raise RuntimeError("The peer finds no tree")
    return int(graph.number_of_edges())
