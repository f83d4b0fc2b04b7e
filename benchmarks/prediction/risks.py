"""How often a scenario's 95% ranges hold the true flood volumes and peaks, on a synthetic street.

The truths' rain, timing and meter are wrong as in truths.py. The design storm is known exactly.
"""

import math
import random
from collections import defaultdict
from collections.abc import Mapping
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
import pyswmm

import generate
import sewer
from prediction import product, truths
from speed import harness

TRUTHS = 30
RUNS = 32
BOUNDS = {"imperviousness": (0.5, 1.3), "width": (0.4, 1.8), "n_conduit": (0.7, 1.5)}
START = datetime(2024, 6, 1)
MEASURED = sewer.Storm(START, ((40, 9, 5.0), (85, 12, 4.0)))
DESIGN = sewer.Storm(START, ((50, 9, 16.0),))
MINUTES, STEP = 150, 3
DIAMETERS, WIDER = (0.4, 0.5, 0.6, 0.7), (0.5, 0.6, 0.7, 0.8)

Figures = dict[tuple[str, str, str], float]


def write_model(
    path: Path, storm: sewer.Storm, factors: Mapping[str, float], diameters: tuple[float, ...]
) -> Path:
    """Four manholes in a row, each with its subcatchment, above an outfall."""
    paved, width, rough = (factors.get(name, 1.0) for name in BOUNDS)
    lines = ["[OPTIONS]", "FLOW_UNITS LPS", "FLOW_ROUTING DYNWAVE", "ROUTING_STEP 5"]
    lines += [f"START_DATE {START:%m/%d/%Y}", f"END_DATE {START:%m/%d/%Y}", "WET_STEP 0:01:00"]
    lines += [f"END_TIME {timedelta(minutes=MINUTES)}", f"REPORT_STEP {timedelta(minutes=STEP)}"]
    lines += ["[RAINGAGES]", f"G INTENSITY 0:{STEP:02} 1 TIMESERIES rain", "[TIMESERIES]"]
    for minute in range(0, MINUTES, STEP):
        lines.append(
            f"rain {timedelta(minutes=minute)} {storm.intensity_mm_h(minute + STEP / 2):.3f}"
        )
    for i, diameter in enumerate(diameters):
        lines += ["[SUBCATCHMENTS]", f"S{i} G J{i} {5 - i / 2} {55 * paved} {150 * width} 1 0"]
        lines += ["[SUBAREAS]", f"S{i} 0.015 0.2 1 5 25 OUTLET"]
        lines += ["[INFILTRATION]", f"S{i} 75 15 4 7 0", "[DWF]", f"J{i} FLOW 2"]
        lines += ["[JUNCTIONS]", f"J{i} {14 - i} 2", "[CONDUITS]"]
        lines += [f"C{i} J{i} J{i + 1} 200 {0.013 * rough} 0 0"]
        lines += ["[XSECTIONS]", f"C{i} CIRCULAR {diameter} 0 0 0"]
    generate.write_lines(path, [*lines, "[OUTFALLS]", "J4 10 FREE"])
    return path


def write_readings(path: Path, true_model: Path, rng: random.Random) -> Path:
    gain, drift = rng.lognormvariate(0, truths.GAIN), 0.0
    shock = truths.DRIFT * math.sqrt(1 - truths.DRIFT_MEMORY**2)
    lines = ["time,flow_lps"]
    with pyswmm.Simulation(str(true_model)) as simulation:
        link = pyswmm.Links(simulation)["C3"]
        simulation.step_advance(60 * STEP)
        for step, _ in enumerate(simulation, start=1):
            drift = truths.DRIFT_MEMORY * drift + rng.gauss(0, shock)
            flow = link.flow * gain * rng.lognormvariate(drift, truths.NOISE)
            lines.append(f"{(START + timedelta(minutes=STEP * step)).isoformat()},{flow:.2f}")
    generate.write_lines(path, lines)
    return path


def true_figures(model: Path) -> Figures:
    figures: Figures = {}
    with pyswmm.Simulation(str(model)) as simulation:
        for _ in simulation:
            pass
        for node in pyswmm.Nodes(simulation):
            if node.is_outfall():
                figures["outfall", node.nodeid, "volume"] = node.cumulative_inflow
            else:
                figures["node", node.nodeid, "flood_volume"] = node.statistics["flooding_volume"]
                figures["node", node.nodeid, "peak_depth"] = node.statistics["max_depth"]
        for link in pyswmm.Links(simulation):
            figures["link", link.linkid, "peak_flow"] = link.conduit_statistics["peak_flow"]
    figures["system", "", "flood_volume"] = sum(
        value for key, value in figures.items() if key[2] == "flood_volume"
    )
    return figures


def score(rows: list[dict[str, str]], truth: Figures) -> dict[str, list[bool]]:
    """Leaves out what every draw gets right, such as no flooding or a depth held at the rim."""
    inside = defaultdict(list)
    for row in rows:
        value = truth.get((row["kind"], row["object"], row["quantity"]))
        if value is not None:
            low, high = float(row["lower"]), float(row["upper"])
            holds = low - 1e-6 * abs(low) <= value <= high + 1e-6 * abs(high)
            if low < high or not holds:
                inside[f"{row['kind']} {row['quantity']}"].append(holds)
    return inside


def trial(seed: int, store: Path) -> dict[str, list[bool]]:
    rng = random.Random(f"risks {seed}")
    folder = harness.empty_folder("risks")
    factors = {name: generate.draw_factor(*bounds, rng) for name, bounds in BOUNDS.items()}
    fell = write_model(folder / "fell.inp", truths.as_it_fell(MEASURED, rng), factors, DIAMETERS)
    series = {
        "model": str(write_model(folder / "gauged.inp", MEASURED, {}, DIAMETERS)),
        "link": "C3",
        "observed": str(write_readings(folder / "flow.csv", fell, rng)),
    }
    parameters = [{"name": name, "lower": a, "upper": b} for name, (a, b) in BOUNDS.items()]
    configuration = product.write({"series": [series], "parameter": parameters}, folder / "c.toml")
    calibration = product.calibrate(configuration, store, "--runs", RUNS)
    plans = {"today.inp": DIAMETERS, "wider.inp": WIDER}
    models = [write_model(folder / name, DESIGN, {}, pipes) for name, pipes in plans.items()]
    command = [harness.ROOT / "stormcal", "scenario", calibration.folder, *models]
    harness.execute([*command, "--out", folder / "out", "--store", store])
    result = product.Result(folder / "out")
    today, wider = (
        true_figures(write_model(folder / "true.inp", DESIGN, factors, pipes))
        for pipes in plans.values()
    )
    rows = [
        row for row in result.rows("risk") + result.rows("totals") if row["model"] == "today.inp"
    ]
    changes = score(result.rows("differences"), {key: wider[key] - today[key] for key in today})
    return score(rows, today) | {f"change in {name}": held for name, held in changes.items()}


def run(options: harness.Options) -> None:
    inside: dict[str, list[list[bool]]] = defaultdict(list)
    for seed in range(1, TRUTHS + 1):
        found = trial(seed, options.store)
        for name, held in found.items():
            inside[name].append(held)
        print(seed, sum(map(sum, found.values())), "of", sum(map(len, found.values())))
    rows = []
    for name, each in sorted(inside.items()):
        held_by_truth, counts = np.array([(sum(one), len(one)) for one in each]).T
        share = held_by_truth.sum() / counts.sum()
        # One truth's figures stand or fall together, so the error is taken over the truths.
        error = np.sqrt(np.sum((held_by_truth - share * counts) ** 2)) / counts.sum()
        rows.append(
            [name, f"{held_by_truth.sum()} of {counts.sum()}", f"{share:.0%}", f"{error:.0%}"]
        )
    harness.table([f"{TRUTHS} truths", "inside", "share", "standard error"], rows)
