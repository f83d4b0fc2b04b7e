"""SWMM without StormCal: the paper's eight factors, the same engine, and pools of processes."""

import multiprocessing
import os
import time
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
import pyswmm
from swmm.toolkit import solver

from speed import harness
from speed.harness import Array

# Each factor's section, column and highest valid value.
FACTORS = {
    "imperviousness": ("[SUBCATCHMENTS]", 4, 100),
    "width": ("[SUBCATCHMENTS]", 5, np.inf),
    "slope": ("[SUBCATCHMENTS]", 6, np.inf),
    "storage_impervious": ("[SUBAREAS]", 3, np.inf),
    "n_impervious": ("[SUBAREAS]", 1, np.inf),
    "storage_pervious": ("[SUBAREAS]", 4, np.inf),
    "zero_storage": ("[SUBAREAS]", 5, 100),
    "n_conduit": ("[CONDUITS]", 4, np.inf),
}
NAMES = list(FACTORS)


def write_model(model: Path, link: str, factors: Array, path: Path) -> Path:
    """Scales a model, and has it compute and report as little as StormCal's runs do."""
    lines = []
    section = ""
    for line in model.read_text(encoding="latin-1").splitlines():
        fields = line.partition(";")[0].split()
        if fields and fields[0].startswith("["):
            section = fields[0].upper()
        elif section == "[REPORT]":
            continue
        elif fields:
            for (where, column, most), factor in zip(FACTORS.values(), factors, strict=True):
                if where == section and not np.isnan(factor):
                    fields[column] = repr(float(min(most, float(fields[column]) * factor)))
                    line = " ".join(fields)
        lines.append(line)
    lines += ["[OPTIONS]", "THREADS 1", "IGNORE_QUALITY YES"]
    lines += ["[REPORT]", f"LINKS {link}", "DISABLED YES", ""]
    path.write_text("\n".join(lines), encoding="latin-1")
    return path


def write_models(model: Path, link: str, design: Array, folder: Path) -> list[Path]:
    return [write_model(model, link, row, folder / f"{i}.inp") for i, row in enumerate(design)]


def files(model: Path) -> list[str]:
    return [str(model.with_suffix(suffix)) for suffix in (".inp", ".rpt", ".out")]


def run_bare(model: Path) -> None:
    solver.swmm_run(*files(model))


def run_pyswmm(model: Path) -> None:
    """Takes pyswmm's fastest way, which does not return to Python between steps."""
    with pyswmm.Simulation(*files(model)) as simulation:
        simulation.execute()


def flow(model: Path) -> Array:
    """Returns the flow of the one link that a finished run reports."""
    output = model.with_suffix(".out").read_bytes()
    _, _, start, periods, error, _ = np.frombuffer(output[-24:], "<i4")
    harness.require(error == 0, f"SWMM failed on {model}")
    return np.frombuffer(output[start:-24], "<f4").reshape(periods, -1)[:, 2].astype(np.float64)


def silence() -> None:
    """Sends this process's standard output, where the engine prints its progress, nowhere."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


def time_pool(run: Callable[[Path], None], models: Sequence[Path]) -> float:
    """Returns the seconds that started processes take on models that are already written."""
    with multiprocessing.get_context("fork").Pool(harness.WORKERS, silence) as pool:
        began = time.perf_counter()
        pool.map(run, models, chunksize=1)
        return time.perf_counter() - began


def require_same_flows(ours: Array, models: Sequence[Path]) -> None:
    theirs = np.array([flow(model)[: ours.shape[1]] for model in models])
    steps = theirs.shape[1]
    error = np.max(np.abs(ours[:, :steps] - theirs).mean(1) / np.abs(theirs).mean(1))
    harness.require(error < 0.02, f"StormCal's and the peer's flows differ by {error:.1%}")
