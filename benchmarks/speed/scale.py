"""Whole calibrations of a synthetic simulator in a 2 GB heap, and a large output file."""

import math
import re
import struct
from pathlib import Path

from speed import harness

# Runs, parameters and time steps.
CASES = [(128, 8, 450), (1280, 8, 450), (320, 40, 450), (128, 8, 15_000), (128, 8, 100_000)]
LINKS = 5_000
PERIODS = 50_000
STEP_SECONDS = 300
MAGIC = 516_114_522
DAYS_TO_1970 = 25_569


def calibrations() -> None:
    log = harness.empty_folder("scale") / "gc.log"
    rows = []
    seconds = {}
    for case in CASES:
        figures = harness.java("Scale", *case, flags=["-Xmx2g", f"-Xlog:gc:file={log}"])
        kept = max(map(int, re.findall(r"->(\d+)M", log.read_text())), default=0)
        times = [figures["wall_seconds"], figures["cpu_seconds"]]
        fit = [f"{figures[name]:.3f}" for name in ("r_hat", "nse")]
        rows.append([*case, *times, kept, figures["resident_mb"], *fit])
        seconds[case[2]] = figures["cpu_seconds"]
    header = ["wall s", "CPU s", "heap after a collection MB", "resident MB", "R-hat", "NSE"]
    harness.table(["runs", "parameters", "steps", *header], rows)
    shorter, longer = CASES[-2][2], CASES[-1][2]
    power = math.log(seconds[longer] / seconds[shorter]) / math.log(longer / shorter)
    print(f"From {shorter:,} to {longer:,} steps, CPU time grows as steps^{power:.2f}.")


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
