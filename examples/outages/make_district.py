"""Writes the synthetic log in district/: python3 examples/outages/make_district.py"""

import csv
import random
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path


@dataclass(frozen=True)
class Feeder:
    name: str
    customers: int
    length_km: float
    faults_per_100km: float
    mean_min: float


# The feeder of examples/feeder/rural. It has one breaker, so each fault stops all its customers.
# It gets 70% of the model's faults, which last about 60% as long.
RURAL = Feeder("T1", 706, 44.68, 5.4, 680)
RURAL_FAULTS = {2021: 2, 2022: 3, 2023: 2, 2024: 2, 2025: 3}
OTHERS = [
    Feeder("Lisove", 540, 38.2, 30, 170),
    Feeder("Stepove", 1130, 61.5, 6, 190),
    Feeder("Zarichne", 1480, 52.4, 6, 150),
    Feeder("Ozerne", 860, 47.9, 6, 200),
    Feeder("Sadove", 1720, 33.6, 6, 110),
    Feeder("Luhove", 950, 56.3, 6, 210),
]
CAUSES = {"trees": 5, "insulator": 3, "conductor": 3, "lightning": 2, "birds": 1, "vehicle": 1}
STORM = datetime(2025, 7, 14, 15)
KW_A_CUSTOMER = 0.61

# Each step of restoration has its minutes and its customers.
Steps = list[tuple[float, int]]
rng = random.Random(6)
events: list[tuple[datetime, Feeder, Steps, str]] = []


def moment(year: int) -> datetime:
    return datetime(year, 1, 1) + timedelta(minutes=rng.randrange(365 * 1440))


def in_steps(customers: int, minutes: float) -> Steps:
    first = round(customers * rng.uniform(0.5, 0.7))
    return [(0.6 * minutes, first), (1.6 * minutes, customers - first)]


def any_cause() -> str:
    return rng.choices(list(CAUSES), list(CAUSES.values()))[0]


def add_faults(feeder: Feeder, year: int) -> None:
    mean = feeder.faults_per_100km * feeder.length_km / 100
    for _ in range(sum(rng.random() < mean / 365 for _ in range(365))):
        minutes = feeder.mean_min * rng.lognormvariate(-0.1, 0.45)
        if rng.random() < 0.55:
            steps = in_steps(feeder.customers, minutes)
        else:
            steps = [(minutes, round(feeder.customers * rng.uniform(0.2, 0.6)))]
        events.append((moment(year), feeder, steps, any_cause()))


def add_year(year: int) -> None:
    for _ in range(RURAL_FAULTS[year]):
        steps = in_steps(RURAL.customers, RURAL.mean_min * rng.uniform(0.75, 1.25))
        events.append((moment(year), RURAL, steps, any_cause()))
    for feeder in OTHERS:
        add_faults(feeder, year)
    for month in (1, 4, 6, 9, 10, 12):
        feeder = rng.choice([RURAL, *OTHERS])
        start = datetime(year, month, rng.randint(3, 27), 9)
        steps = [(30 * rng.randint(4, 12), round(feeder.customers * rng.uniform(0.2, 0.8)))]
        events.append((start, feeder, steps, "maintenance"))
    for feeder in rng.choices(OTHERS, k=5):
        events.append((moment(year), feeder, [(1, feeder.customers)], "birds"))


def write(name: str, header: str, rows: list[list[object]]) -> None:
    with (Path(__file__).parent / "district" / name).open("w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(","), *rows])


def main() -> None:
    for year in RURAL_FAULTS:
        add_year(year)
    for feeder in OTHERS[:4]:
        start = STORM + timedelta(minutes=rng.randrange(180))
        events.append((start, feeder, in_steps(feeder.customers, rng.uniform(400, 700)), "storm"))
    events.sort(key=lambda event: event[0])
    log: list[list[object]] = []
    for number, (start, feeder, steps, cause) in enumerate(events, 1):
        planned = "yes" if cause == "maintenance" else ""
        for minutes, customers in steps:
            amounts = [round(minutes), customers, round(KW_A_CUSTOMER * customers)]
            log.append([number, feeder.name, f"{start:%Y-%m-%d %H:%M}", *amounts, cause, planned])
    write("log.csv", "event,feeder,start,duration_min,customers,load_kw,cause,planned", log)
    served: list[list[object]] = [[it.name, it.customers, it.length_km] for it in [RURAL, *OTHERS]]
    write("served.csv", "feeder,customers,length_km", served)


if __name__ == "__main__":
    main()
