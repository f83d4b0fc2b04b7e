"""The synthetic city's sewer: districts on a grid, each with a meter on the pipe that leaves it."""

import math
import random
from dataclasses import dataclass

from sewer import LAND_USES

COLUMNS, ROWS = 5, 4
DISTRICT_M = 800
# A district's manholes: the one that each drains to, and its place in pipe lengths from the first.
PLAN = (
    *((-1, 0, 0), (0, 1, 0), (1, 2, 0), (0, 0, 1), (3, 0, 2), (3, 1, 1)),
    *((1, 1, -0.8), (2, 2, 1), (7, 2, 2), (4, 1, 2), (2, 2, -0.8)),
)
# The manholes that take the flow of the next district to the east, and to the north.
EAST, NORTH = 2, 4
# The pipes are small enough for the heaviest storm to back up in the trunks.
DESIGN_RAIN_MM_H = 22.0


@dataclass(frozen=True)
class Area:
    name: str
    use: str
    hectares: float
    impervious_percent: float
    flow_length_m: float
    slope_percent: float
    n_impervious: float
    storage_mm: float


@dataclass
class Manhole:
    """A manhole with its subcatchments and the pipe that leaves it."""

    name: str
    meter: str
    pipe: str
    below: "Manhole | None"
    x: float
    y: float
    length_m: float
    gradient: float
    invert_m: float
    roughness: float
    areas: list[Area]
    drained_ha: float = 0.0
    base_flow_lps: float = 0.0

    @property
    def sewage_lps(self) -> float:
        return round(sum(a.hectares * LAND_USES[a.use].sewage_lps_ha for a in self.areas), 2)

    @property
    def diameter_m(self) -> float:
        """The smallest pipe that carries the design rain, by Manning's formula."""
        flow = self.drained_ha * DESIGN_RAIN_MM_H / 360
        needed = (flow * self.roughness / (0.3117 * math.sqrt(self.gradient))) ** 0.375
        return max(0.3, math.ceil(10 * needed) / 10)


def _area(rng: random.Random, name: str, weights: list[float]) -> Area:
    use = rng.choices(list(LAND_USES), weights)[0]
    return Area(
        name,
        use,
        round(rng.uniform(*LAND_USES[use].area_ha), 2),
        round(rng.uniform(*LAND_USES[use].impervious_percent)),
        rng.uniform(60, 200),
        round(rng.uniform(0.4, 3), 1),
        round(rng.uniform(0.012, 0.018), 3),
        round(rng.uniform(1.3, 2.5), 1),
    )


def _district(rng: random.Random, number: int, outlet: Manhole | None) -> list[Manhole]:
    meter = f"M{number + 1:02}"
    uses = [rng.uniform(0, 3), 4, rng.uniform(0, 2), 1]
    manholes: list[Manhole] = []
    for place, (drains_to, east, north) in enumerate(PLAN):
        below = manholes[drains_to] if place else outlet
        name = f"J{number + 1:02}-{place}"
        x = DISTRICT_M * (number % COLUMNS + east / 3) + rng.uniform(-40, 40)
        y = DISTRICT_M * (number // COLUMNS + north / 3) + rng.uniform(-40, 40)
        length = round(math.hypot(x - below.x, y - below.y)) if below else 300
        gradient = rng.uniform(0.002, 0.004) if place <= NORTH else rng.uniform(0.004, 0.01)
        manholes.append(
            Manhole(
                name,
                meter,
                f"P{name[1:]}" if place else meter,
                below,
                x,
                y,
                length,
                gradient,
                (below.invert_m if below else 100) + length * gradient,
                rng.choice((0.012, 0.013, 0.014, 0.015)),
                [_area(rng, f"S{name[1:]}{side}", uses) for side in "ab"],
            )
        )
    return manholes


def layout(seed: int) -> list[Manhole]:
    """Returns the manholes, each after the one that it drains to. All drain west or south."""
    rng = random.Random(f"layout {seed}")
    districts: list[list[Manhole]] = []
    for number in range(COLUMNS * ROWS):
        outlets = [districts[number - 1][EAST]] if number % COLUMNS else []
        outlets += [districts[number - COLUMNS][NORTH]] if number >= COLUMNS else []
        districts.append(_district(rng, number, rng.choice(outlets) if outlets else None))
    manholes = [manhole for district in districts for manhole in district]
    for manhole in reversed(manholes):
        manhole.drained_ha += sum(
            area.hectares * (0.1 + 0.9 * area.impervious_percent / 100) for area in manhole.areas
        )
        manhole.base_flow_lps += manhole.sewage_lps
        if manhole.below:
            manhole.below.drained_ha += manhole.drained_ha
            manhole.below.base_flow_lps += manhole.base_flow_lps
    return manholes
