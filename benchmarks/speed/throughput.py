"""SWMM runs a second of StormCal's runner, the bare engine and a pyswmm pool."""

import statistics
from pathlib import Path

import numpy as np

from speed import engine, harness

# The model, its outlet, the runs of a round, and the rounds.
CASES = [("bogota/medium-storm.inp", "L8", 24, 5), ("norfolk/hague_paper_model.inp", "16132", 2, 3)]


def measure(model: Path, link: str, runs: int, rounds: int) -> None:
    """The three take turns, so that a machine whose speed drifts treats them alike."""
    design = np.random.default_rng(1).uniform(0.9, 1.1, (runs, len(engine.NAMES)))
    seconds: dict[str, list[float]] = {"StormCal": [], "bare engine": [], "pyswmm": []}
    opening = []
    for _ in range(rounds):
        folder = harness.empty_folder("throughput")
        numbered = np.column_stack([np.arange(1, runs + 1), design])
        harness.write_csv(folder / "design.csv", ["run", *engine.NAMES], numbered)
        models = engine.write_models(model, link, design, folder)
        figures = harness.java("Throughput", model, link, harness.WORKERS, folder)
        harness.require(figures["executed"] == runs, "the store answered some runs")
        seconds["StormCal"].append(figures["running_seconds"])
        opening.append(figures["opening_seconds"])
        for name, peer in (("bare engine", engine.run_bare), ("pyswmm", engine.run_pyswmm)):
            seconds[name].append(engine.time_pool(peer, models))
            engine.require_same_flows(harness.load(folder, "flows"), models)
    rates = {name: runs / statistics.median(times) for name, times in seconds.items()}
    harness.table(
        [f"{model.name}, {runs} runs", "runs a second", "seconds in each round"],
        [[name, rates[name], " ".join(map(harness.cell, seconds[name]))] for name in rates],
    )
    print(f"Before that, StormCal takes {statistics.median(opening):.2f} s to check the model.")
    harness.ratio("StormCal / bare engine", rates["StormCal"] / rates["bare engine"], 0.95)
    print(f"StormCal / pyswmm: {rates['StormCal'] / rates['pyswmm']:.3g}")


def run(options: harness.Options) -> None:
    for name, link, runs, rounds in CASES:
        try:
            measure(options.data(name), link, runs, rounds)
        except harness.MissingData as missing:
            print(missing)
