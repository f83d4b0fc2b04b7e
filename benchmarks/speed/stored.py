"""SWMM for the peers, with every run kept, so that a longer chain replays its start for free."""

import contextlib
import hashlib
import sqlite3
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from swmm.toolkit import solver

from speed import engine
from speed.harness import Array


@dataclass(frozen=True)
class StoredModel:
    """A model's flow in one link. Several processes may share the store."""

    model: Path
    link: str
    store: Path

    def flows(self, design: Array) -> Array:
        """Maps [point, factor] to [step, point]."""
        self.store.mkdir(parents=True, exist_ok=True)
        origin = f"{solver.swmm_version_info()} {self.link} ".encode() + self.model.read_bytes()
        path = self.store / f"peers-{hashlib.sha256(origin).hexdigest()[:16]}.sqlite"
        with contextlib.closing(sqlite3.connect(path, timeout=60, isolation_level=None)) as runs:
            runs.execute("CREATE TABLE IF NOT EXISTS runs (factors BLOB PRIMARY KEY, flow BLOB)")
            return np.array([self._flow(runs, factors) for factors in design]).T

    def _flow(self, runs: sqlite3.Connection, factors: Array) -> Array:
        key = factors.tobytes()
        if kept := runs.execute("SELECT flow FROM runs WHERE factors = ?", [key]).fetchone():
            return np.frombuffer(kept[0])
        with tempfile.TemporaryDirectory() as folder:
            model = engine.write_model(self.model, self.link, factors, Path(folder, "model.inp"))
            engine.run_bare(model)
            flow = engine.flow(model)
        runs.execute("INSERT OR IGNORE INTO runs VALUES (?, ?)", [key, flow.tobytes()])
        return flow
