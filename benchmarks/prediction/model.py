"""A configuration's SWMM models as a function, for the peers."""

import os
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from speed import harness
from speed.harness import Array


@dataclass(frozen=True)
class Readings:
    """All meters' readings of one event, one after another."""

    values: Array
    meter: Array

    def split(self, values: Array) -> list[Array]:
        return [values[..., self.meter == meter] for meter in np.unique(self.meter)]


class Model:
    def __init__(self, server: "subprocess.Popen[str]", folder: Path) -> None:
        self._server = server
        self._folder = folder
        self._verb = ""
        self._wait()
        table = folder / "parameters.csv"
        self.names = [row["name"] for row in harness.read_rows(table)]
        self.lower, self.upper = harness.read_csv(table, ["lower", "upper"]).T
        self.calibration = Readings(*harness.load(folder, "calibration"))
        self.validation = Readings(*harness.load(folder, "validation"))

    def stand_in(self, design: Array) -> None:
        """Learns both events from SWMM's runs of a design, and answers without SWMM from now on."""
        self._verb = "learn "
        for event in ("calibration", "validation"):
            self.simulate(event, design)
        self._verb = "emulate "

    def simulate(self, event: str, design: Array) -> Array:
        """Maps [point, parameter] to [point, reading]."""
        assert self._server.stdin is not None
        harness.write_csv(self._folder / "design.csv", self.names, design)
        print(self._verb + event, file=self._server.stdin, flush=True)
        self._wait()
        simulated = harness.load(self._folder, "simulated")
        harness.require(len(simulated) == len(design), "SWMM failed on a peer's point")
        return simulated

    def _wait(self) -> None:
        assert self._server.stdout is not None
        harness.require(self._server.stdout.readline() == "ready\n", "The model's server failed")


@contextmanager
def serve(configuration: Path, store: Path) -> Iterator[Model]:
    folder = harness.empty_folder(f"peers-{configuration.parent.name}-{configuration.stem}")
    with subprocess.Popen(
        harness.java_command("prediction.ModelServer", configuration, folder),
        env=os.environ | {"STORMCAL_STORE": str(store)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as server:
        yield Model(server, folder)
