"""Timing a call, the `gridrel` command and the models' kernels. Each is the best of several."""

import json
import subprocess
import time
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, TypeVar

T = TypeVar("T")
GRIDREL = "target/release/gridrel"
KERNELS = "target/release/examples/kernels"


class Run(NamedTuple):
    seconds: float
    megabytes: float
    figures: dict[str, float]
    tables: dict[str, Any]

    def __str__(self) -> str:
        return f"{duration(self.seconds)}, {self.megabytes:.0f} MB"


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"


def best(call: Callable[[], T], times: int = 3) -> tuple[float, T]:
    seconds = []
    for _ in range(times):
        start = time.perf_counter()
        result = call()
        seconds.append(time.perf_counter() - start)
    return min(seconds), result


def gridrel(*words: object, times: int = 3, refused: bool = False) -> Run:
    """The whole command, from its start to the printed report. GNU time gives its peak memory."""
    line = [GRIDREL, *map(str, words)]
    seconds, done = best(
        lambda: subprocess.run(
            ["time", "-f", "%M", *line], capture_output=True, text=True, check=False
        ),
        times,
    )
    if done.returncode != int(refused):
        raise RuntimeError(f"{line}: {done.stderr}")
    report: dict[str, Any] = {"figures": {}, "tables": {}}
    if "--json" in line:
        report = json.loads(done.stdout)
    elif not refused:
        printed = subprocess.run([*line, "--json"], capture_output=True, check=True).stdout
        report = json.loads(printed)
    return Run(seconds, int(done.stderr.split()[-1]) / 1024, report["figures"], report["tables"])


def kernel(name: str, rows: Iterable[Iterable[float]]) -> tuple[float, float]:
    """Its seconds and its answer."""
    text = "\n".join(" ".join(map(str, row)) for row in rows)
    seconds, answer = subprocess.run(
        [KERNELS, name], input=text, capture_output=True, text=True, check=True
    ).stdout.split()
    return float(seconds), float(answer)


def agree(ours: float, theirs: float, relative: float) -> None:
    """A time means nothing beside a peer's unless the answers are the same."""
    if abs(ours - theirs) > relative * abs(theirs):
        raise RuntimeError(f"gridrel gives {ours}, and the peer {theirs}")


def row(task: str, ours: object, peer: str = "", ratio: float | None = None) -> None:
    print(f"| {task} | {ours} | {peer} | {f'{ratio:.1f}×' if ratio else ''} |", flush=True)
