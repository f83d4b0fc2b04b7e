"""Whole calibrations of synthetic simulators, held against the truth, and a large output."""

import math
import re
import struct
from collections.abc import Mapping, Sequence
from pathlib import Path

from speed import harness

# Runs, parameters and time steps.
CASES = [(128, 8, 450), (1280, 8, 450), (320, 40, 450), (128, 8, 15_000), (128, 8, 100_000)]
# Runs and meters: first one budget, and then the default one for five parameters a meter.
SURVEYS = [(256, 10), (256, 20), (256, 40), (192, 10), (416, 40)]
# Of the true values, this share must lie inside their 95% intervals.
LEAST_INSIDE = 0.85
COLUMNS = [
    *["wall_seconds", "cpu_seconds", "heap_mb", "resident_mb", "passed", "convergence"],
    *["emulator", "log_weight_spread", "inside", "error_before", "error_after"],
]
LINKS = 5_000
PERIODS = 50_000
STEP_SECONDS = 300
MAGIC = 516_114_522
DAYS_TO_1970 = 25_569


def calibrate(case: Sequence[int], heap: str) -> dict[str, float]:
    """Returns the figures of a calibration, unless it misses the truth without a warning."""
    log = harness.empty_folder("scale") / "gc.log"
    figures = harness.java("Scale", *case, flags=[f"-Xmx{heap}", f"-Xlog:gc:file={log}"])
    figures["heap_mb"] = max(map(int, re.findall(r"->(\d+)M", log.read_text())), default=0)
    closer = figures["error_after"] < figures["error_before"] / 2
    harness.require(closer, f"The calibration of {case} comes no closer to the truth: {figures}")
    if figures["inside"] < LEAST_INSIDE:
        missed = f"The intervals of {case} hold only {figures['inside']:.0%} of the true values"
        harness.require(not figures["passed"], f"{missed}, and the verdict passes.")
        print(f"{missed}. The verdict warns.")
    return figures


def show(header: Sequence[str], trials: Mapping[tuple[int, ...], Mapping[str, float]]) -> None:
    rows = [[*case, *(figures[name] for name in COLUMNS)] for case, figures in trials.items()]
    harness.table([*header, *COLUMNS], rows)


def calibrations() -> None:
    trials: dict[tuple[int, ...], dict[str, float]] = {
        case: calibrate(case, "2g") for case in CASES
    }
    show(["runs", "parameters", "steps"], trials)
    shorter, longer = CASES[-2:]
    growth = trials[longer]["cpu_seconds"] / trials[shorter]["cpu_seconds"]
    power = math.log(growth) / math.log(longer[2] / shorter[2])
    print(f"From {shorter[2]:,} to {longer[2]:,} steps, CPU time grows as steps^{power:.2f}.")


def surveys() -> None:
    trials: dict[tuple[int, ...], dict[str, float]] = {
        case: calibrate(case, "4g") for case in SURVEYS
    }
    show(["runs", "meters"], trials)
    for budget, few, many in (
        ("one", SURVEYS[0], SURVEYS[2]),
        ("the default", SURVEYS[3], SURVEYS[4]),
    ):
        growth = trials[many]["cpu_seconds"] / trials[few]["cpu_seconds"]
        power = math.log(growth) / math.log(many[1] / few[1])
        print(f"With {budget} budget, CPU time grows as meters^{power:.2f}.")


def integers(*values: int) -> bytes:
    return struct.pack(f"<{len(values)}i", *values)


def write_sparse_output(path: Path) -> None:
    """Writes an output of links alone. The last one's flow is the period; the rest are holes."""
    head = integers(MAGIC, 52_004, 0, 0, 0, LINKS, 0)
    names = b"".join(integers(len(f"L{i}")) + f"L{i}".encode() for i in range(LINKS))
    properties = integers(0, 0, 0)
    variables = integers(0, 0, 5, *range(5), 0) + struct.pack("<di", DAYS_TO_1970, STEP_SECONDS)
    start = len(head + names + properties + variables)
    record = 8 + 20 * LINKS
    with path.open("wb", buffering=0) as file:
        file.write(head + names + properties + variables)
        for period in range(PERIODS):
            file.seek(start + period * record)
            file.write(struct.pack("<d", DAYS_TO_1970 + (period + 1) * STEP_SECONDS / 86_400))
            file.seek(start + (period + 1) * record - 20)
            file.write(struct.pack("<5f", period, 0, 0, 0, 0))
        file.write(integers(len(head), len(head + names), start, PERIODS, 0, MAGIC))


def large_output() -> None:
    path = harness.empty_folder("scale") / "large.out"
    try:
        write_sparse_output(path)
        size = path.stat().st_size
        link = f"L{LINKS - 1}"
        figures = harness.java("LargeOutput", path, link, STEP_SECONDS, PERIODS, flags=["-Xmx16m"])
    finally:
        path.unlink(missing_ok=True)
    harness.require(figures["sum"] == sum(range(PERIODS)), "the flows read are not those written")
    print(
        f"One link of a sparse {size / 1e9:.1f} GB output is read in "
        f"{figures['wall_seconds']:.2f} s, in a 16 MB heap."
    )


def run(options: harness.Options) -> None:
    large_output()
    calibrations()
    surveys()
