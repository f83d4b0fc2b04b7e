"""Writes a synthetic flow survey of the city: models, readings, a configuration and the truth.

The model cannot reach the truth. Every object differs from its zone's factor, the sewer takes in
seepage that the model lacks, the one gauge misses each storm's depth, time and pattern, and each
meter has a gain error, a drift and noise.
"""

import math
import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import generate
import sewer
from city import model, network
from city.model import Period, Reality
from city.network import Manhole


@dataclass(frozen=True)
class Entry:
    """Bounds, and the deviations of the true logarithms: the city's, a zone's and an object's."""

    lower: float
    upper: float
    city: float
    zone: float
    within: float


ENTRIES = {
    "imperviousness": Entry(0.5, 1.15, 0.10, 0.15, 0.10),
    "width": Entry(0.3, 2.0, 0.22, 0.25, 0.25),
    "n_impervious": Entry(0.5, 2.0, 0.15, 0.18, 0.15),
    "storage_impervious": Entry(0.3, 2.0, 0.22, 0.25, 0.25),
    "n_conduit": Entry(0.7, 1.5, 0.08, 0.10, 0.08),
}
# Drawings overstate the area that is connected, and how quickly it drains.
CENTRES = {"imperviousness": 0.82, "width": 0.75}
# Standard deviations: of logarithms, except for the times.
STORM_DEPTH, CELL_DEPTH, TILT, PATCH = 0.10, 0.08, 0.06, 0.05
STORM_MINUTES, FRONT_MINUTES = 3, 2
GAIN, DRIFT, NOISE = 0.05, 0.03, 0.02
DRIFT_MEMORY = 0.85
MOST_SEEPAGE = 0.04
SETTLING_STEPS = 12

Factors = dict[str, float]


def _factors(rng: random.Random, zones: Sequence[str]) -> Factors:
    """Draws each zone's factors. They are log-normal, and so not from StormCal's prior."""
    factors = {}
    for name, entry in ENTRIES.items():
        centre = math.log(CENTRES.get(name, 1)) + rng.gauss(0, entry.city)
        for zone in zones:
            while not entry.lower < (value := rng.lognormvariate(centre, entry.zone)) < entry.upper:
                pass
            factors[f"{name}.{zone}"] = round(value, 4)
    return factors


def _rain(rng: random.Random, period: Period, meters: Sequence[Manhole]) -> dict[str, sewer.Storm]:
    """Returns the rain as it fell on each zone. Each cell is tilted across the city, and moves."""
    cells: dict[str, list[tuple[float, float, float]]] = {meter.meter: [] for meter in meters}
    middle = [sum(m.x for m in meters) / len(meters), sum(m.y for m in meters) / len(meters)]
    for storm in period.storms:
        size, delay = rng.gauss(0, STORM_DEPTH), rng.gauss(0, STORM_MINUTES)
        for peak, sd, depth in storm:
            own, heading = rng.gauss(size, CELL_DEPTH), rng.uniform(0, math.tau)
            tilt, front = rng.gauss(0, TILT), rng.gauss(0, FRONT_MINUTES)
            for meter in meters:
                east, north = (meter.x - middle[0]) / 1000, (meter.y - middle[1]) / 1000
                along = east * math.cos(heading) + north * math.sin(heading)
                factor = rng.lognormvariate(own + tilt * along, PATCH)
                cells[meter.meter].append((peak + delay + front * along, sd, depth * factor))
    return {zone: sewer.Storm(period.start, tuple(own)) for zone, own in cells.items()}


def _measure(flows: Sequence[float], gain: float, rng: random.Random) -> list[float]:
    drift = rng.gauss(0, DRIFT)
    readings = []
    for flow in flows:
        drift = DRIFT_MEMORY * drift + rng.gauss(0, DRIFT * math.sqrt(1 - DRIFT_MEMORY**2))
        readings.append(flow * gain * rng.lognormvariate(drift, NOISE))
    return readings


def _write_readings(path: Path, period: Period, columns: Mapping[str, list[float]]) -> None:
    rows = [
        [(period.start + step * model.REPORT_STEP).isoformat(), *(f"{y:.2f}" for y in flows)]
        for step, flows in enumerate(zip(*columns.values(), strict=True), start=1)
        if step >= SETTLING_STEPS
    ]
    generate.write_lines(path, [",".join(row) for row in (["time", *columns], *rows)])


def _configuration(zones: Sequence[str]) -> list[str]:
    lines = ["# Synthetic: 20 meters, and five properties in the zone of each."]
    lines += ["", "[storms]", "dry_hours = 5"]
    for table, event in (("series", "calibration"), ("validation", "validation")):
        for zone in zones:
            lines += ["", f"[[{table}]]", f'model = "{event}.inp"', f'link = "{zone}"']
            lines += [f'observed = "{event}-flows.csv"', f'value_column = "{zone}"']
    for name, entry in ENTRIES.items():
        lines += ["", "[[parameter]]", f'name = "{name}"', "per_zone = true"]
        lines += [f"lower = {entry.lower}", f"upper = {entry.upper}"]
    return lines


def write(
    folder: Path, seed: int, layout: int = 1, faults: Mapping[str, float] | None = None
) -> Factors:
    """Writes a survey, and returns the true factors. `faults` multiplies some meters' gains."""
    rng = random.Random(f"truth {seed}")
    manholes = network.layout(layout)
    meters = [manhole for manhole in manholes if manhole.pipe == manhole.meter]
    zones = [meter.meter for meter in meters]
    factors = _factors(rng, zones)
    seepage = {zone: rng.uniform(0, MOST_SEEPAGE) for zone in zones}
    gains = [rng.lognormvariate(0, GAIN) * (faults or {}).get(zone, 1) for zone in zones]

    def factor(name: str, zone: str, of: str) -> float:
        sd = ENTRIES[name].within
        own = random.Random(f"{seed} {name} {of}").lognormvariate(-(sd**2) / 2, sd)
        return factors[f"{name}.{zone}"] * own

    folder.mkdir(parents=True, exist_ok=True)
    for event, period in {"calibration": model.CALIBRATION, "validation": model.VALIDATION}.items():
        drawn = model.text(manholes, period, Reality())
        generate.write_lines(folder / f"{event}.inp", drawn.splitlines())
        truth = model.text(manholes, period, Reality(factor, _rain(rng, period, meters), seepage))
        flows = zip(zones, generate.reported_flows(truth, len(zones)), gains, strict=True)
        readings = {zone: _measure(flow, gain, rng) for zone, flow, gain in flows}
        _write_readings(folder / f"{event}-flows.csv", period, readings)
    rows = (f"{name},{value}" for name, value in factors.items())
    generate.write_lines(folder / "truth.csv", ["name,value", *rows])
    generate.write_lines(folder / "calibrate.toml", _configuration(zones))
    return factors
