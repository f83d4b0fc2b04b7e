"""SWMM runs a second of StormCal's runner, the bare engine and a pyswmm pool."""

import contextlib
import multiprocessing
import subprocess
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from multiprocessing.pool import ThreadPool
from pathlib import Path

import numpy as np

from speed import engine, harness

TARGET = 0.95

# Runs the batch that has this number.
Contender = Callable[[int], object]


@dataclass(frozen=True)
class Case:
    model: str
    link: str
    batch: int
    batches: int


CASES = [
    Case("bogota/medium-storm.inp", "L8", 4, 40),
    Case("norfolk/hague_paper_model.inp", "16132", 2, 3),
]


@contextlib.contextmanager
def contenders(model: Path, case: Case, workers: int) -> Iterator[dict[str, Contender]]:
    """Starts all three on one design, and in the end compares their flows."""
    runs = case.batch * case.batches
    design = np.random.default_rng(1).uniform(0.9, 1.1, (runs, len(engine.NAMES)))
    folder = harness.empty_folder("throughput")
    numbered = np.column_stack([np.arange(1, runs + 1), design])
    harness.write_csv(folder / "design.csv", ["run", *engine.NAMES], numbered)
    models = engine.write_models(model, case.link, design, folder)
    command = harness.java_command("Throughput", model, case.link, workers, folder, case.batch)
    with (
        multiprocessing.get_context("fork").Pool(workers, engine.silence) as pool,
        subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as java,
    ):

        def stormcal(batch: int) -> None:
            assert java.stdin is not None and java.stdout is not None
            java.stdin.write(b"\n")
            answer = java.stdout.readline().split()
            executed = float(answer[1]) if answer else 0
            harness.require(executed == (batch + 1) * case.batch, "StormCal left out some runs")

        def peer(run_one: Callable[[Path], None]) -> Contender:
            return lambda batch: pool.map(run_one, models[batch * case.batch :][: case.batch], 1)

        assert java.stdout is not None
        opened = java.stdout.readline().split()
        harness.require(opened, "StormCal did not accept the model")
        print(f"\nBefore its first run, StormCal checks {model.name} in {float(opened[1]):.2f} s.")
        yield {
            "StormCal": stormcal,
            "bare engine": peer(engine.run_bare),
            "pyswmm": peer(engine.run_pyswmm),
        }
    engine.require_same_flows(harness.load(folder, "flows"), models)


def seconds(contender: Contender, batch: int) -> float:
    began = time.perf_counter()
    contender(batch)
    return time.perf_counter() - began


def in_turns(model: Path, case: Case) -> None:
    """Each takes both cores for one batch. The turns are short, since a machine's speed drifts."""
    with contenders(model, case, harness.WORKERS) as each:
        times = {name: np.zeros(case.batches) for name in each}
        for batch in range(case.batches):
            for name in np.roll(list(each), batch):
                times[name][batch] = seconds(each[name], batch)
    rates = {name: case.batch / own.mean() for name, own in times.items()}
    harness.table([f"{case.batches} turns of {case.batch} runs", "runs a second"], [*rates.items()])
    gaps = (times["bare engine"] - times["StormCal"]) / times["StormCal"].mean()
    error = gaps.std(ddof=1) / np.sqrt(case.batches)
    ratio = rates["StormCal"] / rates["bare engine"]
    harness.ratio(f"StormCal / bare engine, with a standard error of {error:.2f}", ratio, TARGET)
    print(f"StormCal / pyswmm: {rates['StormCal'] / rates['pyswmm']:.3g}")


def at_once(model: Path, case: Case) -> None:
    """Each takes one core at the same time. That cancels the drift where runs are long."""
    with (
        contenders(model, Case(case.model, case.link, case.batch, 1), 1) as each,
        ThreadPool(2) as threads,
    ):
        ours, theirs = threads.starmap(seconds, [(each["StormCal"], 0), (each["bare engine"], 0)])
    what = f"One core each, at once: StormCal {ours:.1f} s, bare engine {theirs:.1f} s"
    harness.ratio(what, theirs / ours, TARGET)


def run(options: harness.Options) -> None:
    for case in CASES:
        try:
            in_turns(options.data(case.model), case)
            if case.batches < 10:
                at_once(options.data(case.model), case)
        except harness.MissingData as missing:
            print(missing)
