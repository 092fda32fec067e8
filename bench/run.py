"""gridrel beside its peers, as a Markdown table. Run it with `cargo xtask bench`."""

import csv
import os
import subprocess
import sys
from functools import partial
from pathlib import Path

import numpy as np
import opendssdirect as dss
import pandas as pd
from repyability import Network
from scipy import sparse
from scipy.sparse.linalg import spsolve
from surpyval import FixedEventProbability

import inputs
import maps
import programme
from measure import KERNELS, Run, agree, best, duration, gridrel, kernel, row

WORK = Path("target/bench").resolve()
PROTECTED = {"fuse": 0.05, "recloser": 0.01}
FULL = {"switch": 0.08, "remote": 0.02, "fuse": 0.03}
NO_SEARCH = ["--set", "travel_h=0", "--set", "patrol_h_per_km=0"]
dss.Basic.AllowChangeDir(False)


def relcalc() -> tuple[float, float]:
    dss.Text.Command("RelCalc")
    dss.Meters.First()
    return dss.Meters.SAIFI(), 60 * dss.Meters.SAIDI()


def opendss(script: Path) -> tuple[float, float]:
    dss.Text.Command(f'Redirect "{script}"')
    dss.Text.Command("Solve")
    return relcalc()


def outside(variable: str, usual: str) -> Path | None:
    """A public network, which is not in the repository."""
    path = Path(os.environ.get(variable, f"../shared/outside/{usual}"))
    if path.exists():
        return path
    print(f"A network is left out: {path} is missing ({variable}).", file=sys.stderr)
    return None


def large_feeder(count: int, shape: str) -> Path:
    branching = {"branched": 0.25, "in one chain": 0}[shape]
    return inputs.feeder_tables(
        WORK / f"{shape}-{count}", inputs.feeder(count, FULL, 1, branching), ties=6
    )


def feeder_of_300(seed: int) -> Path:
    return inputs.feeder_tables(
        WORK / f"300-{seed}", inputs.feeder(300, FULL, seed), ties=4, indicators=10
    )


def feeders() -> None:
    for seed in range(40):
        script = inputs.opendss_script(
            WORK / "small.dss", inputs.feeder(5 + 5 * seed, {"fuse": 0.2, "recloser": 0.1}, seed)
        )
        figures = gridrel("feeder", script, *NO_SEARCH, times=1).figures
        for key, theirs in zip(["saifi", "saidi_min"], opendss(script)):
            agree(figures[key], theirs, 1e-6)
    sections = inputs.feeder(30_000, PROTECTED)
    script = inputs.opendss_script(WORK / "large.dss", sections)
    whole, (_, saidi) = best(lambda: opendss(script))
    alone, _ = best(relcalc, 10)
    for name, path in [
        ("CSV", inputs.feeder_tables(WORK / "large", sections)),
        ("the OpenDSS script", script),
    ]:
        ours = gridrel("feeder", path, *NO_SEARCH, times=5)
        row(
            f"30,000 sections, from {name} to the report",
            ours,
            f"OpenDSS {duration(whole)}",
            whole / ours.seconds,
        )
    agree(ours.figures["saidi_min"], saidi, 1e-6)
    kinds = ["", "fuse", "recloser"]
    rows = (
        (s.start, s.km, s.customers, kinds.index(s.device), 1 + n % 3)
        for n, s in enumerate(sections)
    )
    seconds, answer = kernel("feeder", rows)
    agree(answer, saidi, 1e-6)
    row(
        "The same, the calculation alone",
        duration(seconds),
        f"RelCalc {duration(alone)}",
        alone / seconds,
    )
    for count, shape in [(10_000, "branched"), (100_000, "branched"), (100_000, "in one chain")]:
        row(
            f"{count:,} sections {shape}, with switches and ties",
            gridrel("feeder", large_feeder(count, shape)),
        )


def full_model() -> None:
    """Types, limited ties, ties and devices that fail, planned work and damage, all at once."""
    if simbench := outside("GRIDREL_SIMBENCH", "simbench"):
        folder = inputs.full_model_of(WORK / "full-simbench", simbench)
        row("The full model, SimBench's 253 feeders (aim 0.3 s)", gridrel("feeder", folder))
    for count, aim in [(10_000, ""), (100_000, " (aim 3 s, 400 MB)")]:
        for shape, size, ties in [("feeders of 100", 100, 3), ("one deep feeder", count, 6)]:
            folder = inputs.full_feeders(WORK / f"full-{count}-{size}", count, size, ties)
            row(f"The full model, {count:,} sections in {shape}{aim}", gridrel("feeder", folder))


def gis() -> None:
    for count, aim in [(10_000, ""), (100_000, " (aim 3 s, 500 MB)")]:
        exact = maps.comb(WORK / f"map-{count}", count, jitter_m=0)
        peer, lines = best(partial(maps.joined_by_networkx, exact))
        ours = gridrel("feeder", exact)
        agree(ours.figures["length_km"], lines * maps.STEP * 110.58, 1e-3)
        row(
            f"{count:,} lines, from GeoJSON to the report{aim}",
            ours,
            f"NetworkX, only reading and joining, {duration(peer)}",
            peer / ours.seconds,
        )
        untidy = gridrel("feeder", maps.comb(WORK / f"map-{count}-untidy", count, jitter_m=0.5))
        agree(untidy.figures["saifi"], ours.figures["saifi"], 1e-2)
        row("The same, with every end up to 0.7 m astray", untidy)


def planned(path: Path, *settings: str, times: int = 1) -> Run:
    words = [word for setting in settings for word in ["--set", setting]]
    return gridrel("placement", path, *words, "--json", times=times)


def with_proof(run: Run) -> str:
    if run.figures["proven_optimal"]:
        return f"{run}, proven"
    gap = run.figures.get("gap")
    return f"{run}, not proven" if gap is None else f"{run}, gap {100 * gap:.3g}%"


def curve_row(task: str, path: Path, reclosers: int) -> None:
    run = planned(path, f"reclosers={reclosers}", times=3)
    proofs = [point["proven_optimal"] for point in run.tables["curve"]]
    row(task, f"{with_proof(run)}; {sum(proofs)} of {len(proofs)} points proven")


def public_plans(public: Path | None) -> None:
    if ieee := outside("GRIDREL_IEEE_8500", "opendss/8500-Node/Master.dss"):
        curve_row("IEEE 8500, the curve to 20 reclosers (aim: proven in 1 s)", ieee, 20)
    if public:
        curve_row("The whole curve for the 880-node network", public / "placement/r7", 880)
    if simbench := outside("GRIDREL_SIMBENCH", "simbench"):
        run = planned(simbench, "reclosers=100", times=3)
        row("SimBench, 100 reclosers (aim: proven in 1 s)", with_proof(run))
        folder = inputs.with_every_measure(WORK / "plan-simbench", simbench, 500_000)
        run = planned(folder, "goal=budget", "budget=50000000")
        row("SimBench, a budget with every measure (aim: 2% in 10 s)", with_proof(run))


def plans_of_300() -> None:
    for seed in range(5):
        run = planned(feeder_of_300(seed), "reclosers=10", "automate_ties=yes", times=3)
        row(
            f"10 reclosers in 300 sections, feeder {seed + 1} (aim: proven in 2 s)", with_proof(run)
        )


def large_plans(count: int) -> None:
    """In the full model. The budget is the price of a recloser for every 50 sections."""
    for shape, size, ties in [("feeders of 100", 100, 3), ("one deep feeder", count, 6)]:
        network = inputs.full_feeders(WORK / f"full-{count}-{size}", count, size, ties)
        folder = inputs.with_every_measure(WORK / f"plan-{count}-{size}", network, 5000)
        saidi_min = gridrel("feeder", network, "--json", times=1).figures["saidi_min"]
        goals = {
            "a budget": ["goal=budget", f"budget={100 * count}"],
            "half the SAIDI": ["goal=target", f"target_saidi_min={saidi_min / 2:.0f}"],
            "the greatest value": ["goal=value"],
        }
        for goal, settings in goals.items():
            row(
                f"Every measure, {count:,} sections in {shape}, {goal} (aim: 10 s, 500 MB)",
                with_proof(planned(folder, *settings)),
            )


def plan_beside_highs(count: int) -> None:
    sections = inputs.feeder(count, PROTECTED)
    folder = inputs.feeder_tables(WORK / f"linear-{count}", sections)
    ours = planned(folder, "reclosers=10", "travel_h=0", "patrol_h_per_km=0", times=3)
    peer, theirs = best(lambda: programme.best_reclosers(sections, 10, seconds=120), 1)
    objective = ours.figures["objective"]
    # Where HiGHS ran out of time, the answer must lie between its bound and its best.
    agree(objective, min(max(objective, theirs.bound), theirs.saidi_min), 1e-6)
    row(
        f"10 reclosers in {count:,} sections, with no search time",
        with_proof(ours),
        f"HiGHS {duration(peer)}, {'proven' if theirs.is_proven else 'not proven'}",
        peer / ours.seconds,
    )


def plan(public: Path | None) -> None:
    public_plans(public)
    plans_of_300()
    for count in [3000, 30_000]:
        large_plans(count)
    for count in [300, 3000]:
        plan_beside_highs(count)


def schemes() -> None:
    link = FixedEventProbability.from_params(0.1)
    links = {f"e{n}": (*ends, link) for n, ends in enumerate(inputs.grid(10))}
    peer, theirs = best(lambda: float(Network(links, source=0, target=99).sf()))
    ours, (seconds, answer) = (
        gridrel("scheme", inputs.scheme_tables(WORK / "grid-10", 10)),
        kernel("scheme", inputs.grid(10)),
    )
    agree(ours.figures["reliability"], theirs, 1e-9)
    agree(answer, theirs, 1e-9)
    row("10×10 grid, the whole report", ours, f"RePyability {duration(peer)}", peer / ours.seconds)
    row(
        "The same, the probability alone",
        duration(seconds),
        f"RePyability {duration(peer)}",
        peer / seconds,
    )
    for side, task in [(11, "the whole report"), (12, "the whole report"), (13, "refused")]:
        folder = inputs.scheme_tables(WORK / f"grid-{side}", side)
        row(
            f"{side}×{side} grid, {task}",
            gridrel("scheme", folder, times=1, refused=task == "refused"),
        )


def chains(public: Path | None) -> None:
    row("20 components in series", gridrel("markov", inputs.ring(WORK / "series", 20, wired=False)))
    row("12 components in a network", gridrel("markov", inputs.ring(WORK / "ring-12", 12)))
    row(
        "10 components with 2 crews",
        gridrel("markov", inputs.ring(WORK / "ring-10", 10), "--set", "crews=2"),
    )
    row(
        "A schedule of 12 candidates",
        gridrel("reconstruction", inputs.ring(WORK / "renewed", 12, renewed=True)),
    )
    row("100,000 failure records", gridrel("factors", inputs.failures(WORK, 100_000)))
    if not public:
        return
    with open(public / "markov/cluster16/transitions.csv") as file:
        rows = [(int(a), int(b), float(rate)) for a, b, rate in list(csv.reader(file))[1:]]
    starts, ends, rates = map(np.array, zip(*rows))

    def first_state() -> float:
        inflows = sparse.csc_matrix((rates, (ends, starts)))
        balance = (inflows - sparse.diags(np.bincount(starts, rates))).tocsc()
        return 1 / (1 + spsolve(balance[1:, 1:], -balance[1:, 0].toarray().ravel()).sum())

    (peer, theirs), (seconds, answer) = best(first_state), kernel("chain", rows)
    agree(answer, theirs, 1e-9)
    row(
        "10,132 states, the steady state",
        duration(seconds),
        f"SciPy spsolve {duration(peer)}",
        peer / seconds,
    )
    row("The same, the whole report", gridrel("markov", public / "markov/cluster16"))


def outage_sums(path: Path, customers: int) -> dict[str, float]:
    """The last year's indices, with its sums by day, by feeder and by cause."""
    log = pd.read_csv(path)
    start, end = (pd.to_datetime(log[key], format="%d.%m.%Y %H:%M") for key in ["start", "end"])
    minutes = (end - start).dt.total_seconds() / 60
    log = log.assign(
        day=start.dt.normalize(),
        year=start.dt.year,
        saifi=log.customers / customers,
        saidi_min=log.customers * minutes / customers,
    )[(minutes > 3) & (log.planned == "no")]
    sums = {
        key: log.groupby(["year", key])[["saifi", "saidi_min"]].sum()
        for key in ["day", "feeder", "cause"]
    }
    last = log.year.max()
    logarithms = np.log(sums["day"].saidi_min.loc[last - 5 : last - 1])
    return {
        **sums["day"].loc[last].sum(),
        "t_med_min": np.exp(logarithms.mean() + 2.5 * logarithms.std()),
    }


def outages() -> None:
    path, customers = inputs.outage_log(WORK / "outages", 1_000_000), 10_000_000
    peer, theirs = best(lambda: outage_sums(path, customers))
    ours = gridrel("outages", path, "--set", f"customers={customers}")
    for key, value in theirs.items():
        agree(ours.figures[key], value, 1e-9)
    row("An outage log of 1,000,000 rows", ours, f"pandas {duration(peer)}", peer / ours.seconds)


def refusals() -> None:
    (WORK / "cycle.dss").write_text("New Circuit.c\nRedirect cycle.dss\n")
    rows = inputs.write(
        WORK / "rows.csv",
        "from,to,length_km,customers",
        ((n, n + 1, 1, 1) for n in range(1_000_001)),
    )
    paths = {
        "A redirect cycle": WORK / "cycle.dss",
        "A zip bomb": "tests/files/bomb.zip",
        "1,000,001 rows": rows,
    }
    for name, path in paths.items():
        row(f"{name}, refused", gridrel("feeder", path, refused=True))


def browser() -> None:
    feeder_of_300(1)
    inputs.full_feeders(WORK / "full-300", 300, 300, ties=4)
    large_feeder(10_000, "branched")
    inputs.scheme_tables(WORK / "grid-10", 10)
    inputs.ring(WORK / "renewed", 12, renewed=True)
    inputs.outage_log(WORK / "log-200000", 200_000)
    subprocess.run(["node", "bench/browser.js", WORK], check=True)


def differential() -> None:
    command = [sys.executable, "-B", "-m", "bench.differential", "target/release/gridrel"]
    subprocess.run(command, stdout=sys.stderr, check=True)


def main() -> None:
    named = os.environ.get("GRIDREL_PUBLIC_CASES")
    public = Path(named) if named else None
    if not public:
        print(
            "Two public cases are left out: set GRIDREL_PUBLIC_CASES, as docs/performance.md says.",
            file=sys.stderr,
        )
    parts = {
        "feeders": feeders,
        "full_model": full_model,
        "gis": gis,
        "plan": lambda: plan(public),
        "schemes": schemes,
        "chains": lambda: chains(public),
        "outages": outages,
        "refusals": refusals,
        "misses": lambda: subprocess.run([KERNELS, "misses"], input=b"", check=True),
        "browser": browser,
        "differential": differential,
    }
    print("| Task | gridrel | Peer | Times faster |\n| --- | --- | --- | --- |", flush=True)
    for name in sys.argv[1:] or parts:
        parts[name]()


if __name__ == "__main__":
    main()
