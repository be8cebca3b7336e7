"""A checked network: MATPOWER's tables and the extra fields of MCC Lab."""

import hashlib
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from mcc_core.arrays import Floats, freeze_arrays
from mcc_core.network.topology import Topology, find_topology

FLOW_LIMITS = ("current", "power")


@dataclass(frozen=True)
class StudyDefaults:
    """What a case file suggests for the settings that the user leaves alone."""

    cost_rating_scale: float = 1.0
    shedding_load_scale: float = 1.0
    flow_limit: str = "power"


@dataclass(frozen=True, eq=False)
class Network:
    """Every row of the file, in the file's order and units. `topology` says which rows count."""

    name: str
    base_mva: float
    bus: Floats
    gen: Floats
    branch: Floats
    gencost: Floats | None = None
    bus_names: tuple[str, ...] = ()
    # Rows of (1-based branch row, lowest ratio, highest ratio).
    tap_control: Floats = field(default_factory=lambda: np.empty((0, 3)))
    # Rows of (bus number, lowest Bs, highest Bs), in MVAr at 1 p.u.
    shunt_control: Floats = field(default_factory=lambda: np.empty((0, 3)))
    # One (x, y) a bus row.
    bus_xy: Floats | None = None
    defaults: StudyDefaults = StudyDefaults()
    notices: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        freeze_arrays(self)

    @cached_property
    def topology(self) -> Topology:
        return find_topology(self.bus, self.gen, self.branch)

    @cached_property
    def fingerprint(self) -> str:
        """Equal for two networks only if everything that can reach a screen is equal."""
        digest = hashlib.sha256()
        for name in self.__dataclass_fields__:
            value = getattr(self, name)
            if isinstance(value, np.ndarray):
                digest.update(repr(value.shape).encode() + value.tobytes())
            else:
                digest.update(repr(value).encode())
        return digest.hexdigest()
