"""JMH's times beside the paper's, beside NumPy's, and beside the processor's peak."""

import json
import statistics
import timeit
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_info

from speed import harness, paper_case

# Machac et al., on a Xeon L5640: conditioning and emulation in ms, by the number of runs.
PAPER = {32: (130, 45), 64: (794, 229), 128: (5780, 1480)}
PAPER_LIKELIHOOD = 90
KINDS = ("mechanistic", "gp")

Times = dict[tuple[str, str, int], float]


def jmh(folder: Path, *selection: str) -> Times:
    """Returns the median µs of JMH's iterations, by benchmark, emulator and runs."""
    command = [harness.JAVA, "-XX:+UseSerialGC", "-cp", harness.CLASS_PATH, "org.openjdk.jmh.Main"]
    harness.execute([*command, *selection, "-foe", "true", "-rf", "json"], folder)
    return {
        (
            result["benchmark"].rpartition(".")[2],
            result["params"].get("kind", "").lower(),
            int(result["params"]["runs"]),
        ): statistics.median(result["primaryMetric"]["rawData"][0])
        for result in json.loads((folder / "jmh-result.json").read_text())
    }


def microseconds(call: Callable[[], object]) -> float:
    timer = timeit.Timer(call)
    count, _ = timer.autorange()
    return 1e6 * statistics.median(timer.repeat(5, count)) / count


def against_paper(times: Times) -> None:
    rows: list[list[object]] = []
    for kind in KINDS:
        for runs, paper in PAPER.items():
            rows.append([kind, runs])
            for step, theirs in zip(("conditioning", "prediction"), paper, strict=True):
                rows[-1] += [times[step, kind, runs], 1000 * theirs / times[step, kind, runs]]
            rows[-1].append(times["logPosterior", kind, runs])
    header = ["conditioning µs", "paper / ours", "prediction µs", "paper / ours"]
    harness.table(["emulator", "runs", *header, "log-posterior µs"], rows)
    likelihood = times["likelihood", "gp", 32]
    print(
        f"The likelihood alone takes {likelihood:.3g} µs, and {PAPER_LIKELIHOOD} ms in the paper."
    )


def against_numpy(folder: Path, times: Times) -> None:
    probes = harness.load(folder, "probes")
    for kind in KINDS:
        print()
        density = paper_case.log_posterior(folder, kind)
        ours = times["logPosterior", kind, 128]
        for batch in (1, 20, 128):
            theirs = microseconds(partial(density, probes[:batch])) / batch
            what = f"  NumPy and Numba, {batch} a call: {theirs:.3g} µs a point; over StormCal's"
            harness.ratio(what, theirs / ours, 1)


def against_peak(times: Times) -> None:
    size = 1500
    matrix = np.random.default_rng(1).random((2, size, size))
    peak = 2 * size**3 / microseconds(lambda: matrix[0] @ matrix[1]) / 1000
    kernels = {library.get("architecture", "") for library in threadpool_info()}
    print(f"\nThe peak, as OpenBLAS ({' '.join(kernels)}) reaches it: {peak:.3g} GFLOP/s a core.")
    for rows in (4, 128):
        rate = 2 * rows * paper_case.STEPS / times["combination", "", rows] / 1000
        print(f"The inner loop on {rows} rows: {rate:.3g} GFLOP/s, {rate / peak:.0%} of that.")


def run(options: harness.Options) -> None:
    folder = paper_case.prepare(options)
    times = jmh(folder, "conditioning|prediction|logPosterior|combination")
    times |= jmh(folder, r"\.likelihood", "-p", "kind=GP", "-p", "runs=32")
    against_paper(times)
    against_numpy(folder, times)
    against_peak(times)
