"""Seeded synthetic inputs, each written as gridrel and as its peer reads it."""

import csv
import random
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from pathlib import Path
from typing import NamedTuple

Tables = dict[str, list[dict[str, str]]]


class Section(NamedTuple):
    """Section n ends at node n + 1, and node 0 is the source."""

    start: int
    km: float
    customers: int
    device: str


def write(path: Path, header: str, rows: Iterable[Sequence[object]]) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]) + "\n")
    return path


def feeder(
    count: int, devices: dict[str, float], seed: int = 1, branching: float = 0.25
) -> list[Section]:
    """In depth-first order. `devices` gives each kind's share of the sections."""
    rng, path, sections = random.Random(seed), [0], []
    for number in range(count):
        if number and rng.random() < branching:
            del path[max(2, len(path) - int(rng.expovariate(1 / 3.5)) - 1) :]
        device = (
            rng.choices([*devices, ""], [*devices.values(), 1 - sum(devices.values())])[0]
            if number
            else ""
        )
        sections.append(
            Section(path[-1], round(rng.uniform(0.02, 0.4), 4), rng.randint(1, 30), device)
        )
        path.append(number + 1)
    return sections


def feeder_tables(
    folder: Path, sections: list[Section], ties: int = 0, indicators: int = 0
) -> Path:
    rng = random.Random(len(sections))
    marked = set(rng.sample(range(len(sections)), indicators))
    rows = (
        (
            f"n{s.start}",
            f"n{n + 1}",
            s.km,
            s.customers,
            s.customers / 10,
            s.device,
            "yes" * (n in marked),
        )
        for n, s in enumerate(sections)
    )
    write(folder / "sections.csv", "from,to,length_km,customers,load_kw,device,indicator", rows)
    if ties:
        ends = rng.sample(range(len(sections) // 3, len(sections)), ties)
        controls = ["automatic", "manual", "remote"]
        write(
            folder / "ties.csv",
            "from,to,control",
            ((f"n{end}", "", controls[n % 3]) for n, end in enumerate(ends)),
        )
    return folder


def read_tables(folder: Path) -> Tables:
    tables = {}
    for path in sorted(folder.glob("*.csv")):
        with open(path, newline="") as file:
            rows = csv.DictReader(file)
            tables[path.stem] = [
                {key: f'"{cell}"' if "," in cell else cell for key, cell in row.items()}
                for row in rows
            ]
    return tables


def write_tables(folder: Path, tables: Tables) -> Path:
    for name, rows in tables.items():
        write(folder / f"{name}.csv", ",".join(rows[0]), ([*row.values()] for row in rows))
    return folder


def full_model(folder: Path, tables: Tables) -> Path:
    """The tables with types, limited ties, devices that fail, planned work and damage."""
    rng, sectors = random.Random(1), {"homes": 0.5, "shops": 8.0, "works": 12.0}
    types = [("bare", 12, 3, 6), ("covered", 4, 4, 3), ("cable", 2, 10, 1)]
    for row in tables["sections"]:
        row["type"] = rng.choice(types)[0]
    for row in tables.get("loads", tables["sections"]):
        row["sector"] = rng.choice([*sectors])
        row["peak_kw"] = f"{1.6 * float(row['load_kw'] or 0):.3f}"
    for row in tables["ties"]:
        row.setdefault("capacity_kw", str(rng.randint(300, 3000)))
    write_tables(folder, tables)
    header = "type,failures_per_100km_year,repair_h,planned_per_100km_year"
    write(folder / "types.csv", header, types)
    costs = (
        (sector, minutes, round(hourly * (minutes / 60) ** 0.9, 3))
        for sector, hourly in sectors.items()
        for minutes in [1, 20, 60, 240, 1440]
    )
    write(folder / "damage.csv", "sector,minutes,cost_per_kw", costs)
    chances = {"breaker": 0.98, "recloser": 0.97, "fuse": 0.9, "tie": 0.95}
    settings = [[*row.values()] for row in tables.get("settings", [])]
    settings += [[f"{kind}_success", str(chance)] for kind, chance in chances.items()]
    write(folder / "settings.csv", "key,value", settings)
    return folder


def full_model_of(folder: Path, original: Path) -> Path:
    """A network from a folder of CSV files, with synthetic data for all of the full model."""
    return full_model(folder, read_tables(original))


def with_every_measure(folder: Path, original: Path, recloser_price: int) -> Path:
    """A network with a price for every measure, and a possible tie for every 200 sections."""
    rng, tables = random.Random(1), read_tables(original)
    ties = tables["ties"] = [{**row, "price": ""} for row in tables["ties"]]
    nodes = sorted({row["to"] for row in tables["sections"]} - {row["from"] for row in ties})
    for node in rng.sample(nodes, len(tables["sections"]) // 200):
        price = str(rng.randint(2, 6) * recloser_price)
        ties.append({**dict.fromkeys(ties[0], ""), "from": node, "control": "none", "price": price})
    tables.setdefault("types", [{"type": "cable", "failures_per_100km_year": "2", "repair_h": "1"}])
    percent = {
        "recloser_price": 100,
        "remote_price": 60,
        "switch_price": 10,
        "fuse_price": 4,
        "indicator_price": 8,
        "tie_price": 100,
        "remote_tie_price": 60,
        "rebuild_price_per_km": 300,
    }
    measures = "recloser,remote,switch,fuse,indicator,automatic_tie,remote_tie,new_tie,rebuild"
    settings = {key: str(recloser_price * share // 100) for key, share in percent.items()}
    settings |= {"measures": f'"{measures}"', "rebuild_type": "cable"}
    tables["settings"] += [{"key": key, "value": value} for key, value in settings.items()]
    return write_tables(folder, tables)


def full_feeders(folder: Path, count: int, size: int, ties: int = 3) -> Path:
    """`count` sections in feeders of `size`, each with `ties` ties.

    The first tie of a feeder leads to the next feeder, if there is one, and the others out of the
    network. Each can take 10% to 60% of a feeder's peak load.
    """
    rng, devices = random.Random(count), {"switch": 0.08, "remote": 0.02, "fuse": 0.03}
    devices["recloser"] = 0.005
    sections, links, feeders = [], [], count // size

    def far_node(number: int) -> str:
        return f"f{number}n{rng.randint(size // 3, size)}"

    for number in range(feeders):
        own = feeder(size, devices, number)
        for n, s in enumerate(own):
            sections.append(
                {
                    "from": f"f{number}n{s.start}" if s.start else "source",
                    "to": f"f{number}n{n + 1}",
                    "length_km": str(s.km),
                    "customers": str(s.customers),
                    "load_kw": str(s.customers / 10),
                    "device": s.device,
                }
            )
        peak_kw = 0.16 * sum(s.customers for s in own)
        for n in range(ties):
            links.append(
                {
                    "from": far_node(number),
                    "to": far_node(number + 1) if n == 0 and number + 1 < feeders else "",
                    "control": ["manual", "remote", "automatic"][n % 3],
                    "capacity_kw": str(round(peak_kw * rng.uniform(0.1, 0.6))),
                }
            )
    return full_model(folder, {"sections": sections, "ties": links})


def opendss_script(path: Path, sections: list[Section]) -> Path:
    """Its loads are tiny, so that the power flow converges however long the feeder is."""
    lines = ["Clear", "New Circuit.bench basekv=10 bus1=n0"]
    for n, s in enumerate(sections):
        lines.append(
            f"New Line.s{n} bus1=n{s.start} bus2=n{n + 1} length={s.km} units=km c1=0 c0=0 "
            f"faultrate=0.08 pctperm=100 repair={1 + n % 3}"
        )
        lines.append(f"New Load.p{n} bus1=n{n + 1} kv=10 kw=0.001 numcust={s.customers}")
        if s.device or n == 0:
            lines.append(
                f"New {s.device or 'recloser'}.d{n} monitoredobj=Line.s{n} monitoredterm=1"
            )
    lines += ["New EnergyMeter.head Line.s0 1", "Set controlmode=off"]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join(lines) + "\n")
    return path


def grid(side: int) -> list[tuple[int, int]]:
    """The links of a square grid, shuffled. Its corners are 0 and side² − 1."""
    links = [(n, n + 1) for n in range(side * side) if (n + 1) % side]
    links += [(n, n + side) for n in range(side * side - side)]
    random.Random(side).shuffle(links)
    return links


def scheme_tables(folder: Path, side: int) -> Path:
    write(
        folder / "elements.csv",
        "id,from,to,reliability",
        ((f"e{n}", *ends, 0.9) for n, ends in enumerate(grid(side))),
    )
    write(folder / "settings.csv", "key,value", [("source", 0), ("target", side * side - 1)])
    return folder


def ring(folder: Path, count: int, wired: bool = True, renewed: bool = False) -> Path:
    """Cables in a ring from one source, with a consumer at every other node and a load curve."""
    rng, rows = random.Random(count), []
    for n in range(count):
        ends = (f"n{n}", f"n{(n + 1) % count}") if wired else ("", "")
        row = [
            f"c{n}",
            *ends,
            round(rng.uniform(0.2, 0.7), 2),
            rng.randint(20, 40),
            rng.randint(1700, 2300),
        ]
        rows.append(row + [0.02, 3600, rng.randint(1000, 2900), rng.randint(4, 11)] * renewed)
    new = ",new_failures_per_year,new_capacity_kw,cost,works_days" * renewed
    write(
        folder / "components.csv", "id,from,to,failures_per_year,repair_h,capacity_kw" + new, rows
    )
    write(folder / "load.csv", "load_kw,hours", ((kw, 3000 - kw) for kw in range(1000, 2600, 100)))
    if wired:
        write(
            folder / "consumers.csv",
            "node,peak_kw",
            ((f"n{n}", rng.randint(350, 600)) for n in range(2, count, 2)),
        )
        write(
            folder / "settings.csv",
            "key,value",
            [("source", "n0")] + [("budget_per_year", 3000)] * renewed,
        )
    return folder


def failures(folder: Path, count: int) -> Path:
    rng = random.Random(1)
    rows = (
        (round(rng.weibullvariate(25, 2), 1), *(f"g{rng.randrange(k)}" for k in (2, 3, 5, 12)))
        for _ in range(count)
    )
    return write(folder / "failures.csv", "life_years,depth,route,soil,territory", rows)


def outage_log(folder: Path, count: int) -> Path:
    """Ten years on 500 feeders, in the order of time. Each row is an event of its own."""
    rng, first, minutes = random.Random(1), datetime(2015, 1, 1), 3653 * 1440
    causes = ["wind", "tree", "cable", "animal", "unknown"]

    def outage(number: int) -> Sequence[object]:
        start = first + timedelta(minutes=number * minutes // count)
        end = start + timedelta(minutes=round(rng.lognormvariate(3.8, 1.2)))
        return (
            number,
            f"F{rng.randrange(500)}",
            f"{start:%d.%m.%Y %H:%M}",
            f"{end:%d.%m.%Y %H:%M}",
            rng.randint(1, 400),
            rng.choice(causes),
            "yes" if rng.random() < 0.2 else "no",
        )

    header = "event,feeder,start,end,customers,cause,planned"
    return write(folder / "log.csv", header, map(outage, range(count)))
