"""The example's sewer, reported every 40 s to give the 450 steps of Machac et al."""

from collections.abc import Callable
from functools import cache
from pathlib import Path

import numpy as np

from speed import harness, surrogates
from speed.density import Problem
from speed.harness import Array

STEPS = 450
STEP_SECONDS = 40
TOLERANCE = 1e-7


@cache
def prepare(options: harness.Options) -> Path:
    """Calibrates the case with 128 SWMM runs, and returns the folder that holds it."""
    folder = harness.empty_folder("paper-case")
    model = folder / "model.inp"
    model.write_text(
        (harness.ROOT / "examples" / "calibration.inp").read_text()
        + f"\n[OPTIONS]\nEND_TIME 18:00:10\nREPORT_STEP 00:00:{STEP_SECONDS}\n"
    )
    harness.java("PaperSizedCase", model, folder, store=options.store)
    shape = harness.load(folder, "flows").shape
    harness.require(shape == (128, STEPS), f"the runs and steps of the case are {shape}")
    return folder


def log_posterior(folder: Path, kind: str) -> Callable[[Array], Array]:
    """Returns the peers' log-posterior, once it agrees with StormCal's on draws of the prior."""
    problem = Problem(folder)
    density = problem.unbounded(
        surrogates.gaussian_process(folder, problem)
        if kind == "gp"
        else surrogates.mechanistic(folder, problem, STEP_SECONDS)
    )
    ours = harness.load(folder, f"log_posterior_{kind}")[0]
    error = np.max(np.abs(density(harness.load(folder, "probes")) - ours) / (STEPS + np.abs(ours)))
    print(f"{kind}: NumPy's log-posterior differs by at most {error:.0e} of its size.")
    harness.require(error < TOLERANCE, "StormCal and NumPy give different log-posteriors")
    return density
