"""A scenario of the Norfolk model in a heap of 512 MB, beside the bare engine on the same draws."""

import multiprocessing
import time
from pathlib import Path

import numpy as np

from speed import engine, harness

DRAWS = 4
HEAP = "-Xmx512m"


def write_results(model: Path, draws: harness.Array, folder: Path) -> None:
    """Writes a synthetic posterior. The cost does not depend on where its draws come from."""
    names = engine.NAMES
    harness.write_csv(folder / "posterior.csv", names, draws)
    bounds = "".join(f"{name},0.8,1.2\n" for name in names)
    (folder / "parameters.csv").write_text("name,lower,upper\n" + bounds)
    (folder / "summary.csv").write_text("name,mode\n" + "".join(f"{n},0.9\n" for n in names))
    engine.write_model(model, "ALL", np.full(len(names), 0.9), folder / "calibrated.inp")


def time_bare(models: list[Path]) -> float:
    began = time.perf_counter()
    for model in models:
        engine.run_bare(model)
    return time.perf_counter() - began


def run(options: harness.Options) -> None:
    model = options.data("norfolk/hague_paper_model.inp")
    results, bare, out = (harness.empty_folder(f"cost-{n}") for n in ("results", "bare", "out"))
    draws = np.random.default_rng(1).uniform(0.8, 1.2, (DRAWS, len(engine.NAMES)))
    write_results(model, draws, results)
    launcher = harness.ROOT / "stormcal"
    harness.execute([launcher, "--version"])
    # Both run at the same time, on a core each, so that a drift in the machine's speed cancels.
    with multiprocessing.get_context("fork").Pool(1, engine.silence) as pool:
        theirs = pool.apply_async(time_bare, [engine.write_models(model, "NONE", draws, bare)])
        began = time.perf_counter()
        command = [launcher, "scenario", results, model, "--out", out, "--store", out / "store"]
        _, resident = harness.execute([*command, "--workers", 1], JAVA_OPTS=HEAP)
        whole = time.perf_counter() - began
        engine_seconds = theirs.get()
    in_runs = harness.read_csv(out / "runs.csv", ["seconds"]).sum()
    print(harness.machine())
    harness.table(
        [f"{DRAWS} draws", "seconds", "over the engine's"],
        [
            [name, float(seconds), float(seconds / engine_seconds)]
            for name, seconds in [
                ("the bare engine", engine_seconds),
                ("StormCal's runs", in_runs),
                ("the whole command", whole),
            ]
        ],
    )
    rows = len(harness.read_rows(out / "risk.csv"))
    print(f"{rows} rows in risk.csv, with {HEAP} and at most {resident:.0f} MB resident.")
