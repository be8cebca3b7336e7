"""The bus, generator and branch tables, brought to the input columns of version 2."""

import numpy as np

from mcc_core.arrays import Floats
from mcc_core.errors import InputError
from mcc_core.network.columns import Branch, Bus, Gen
from mcc_core.network.limits import check_bus_count
from mcc_core.network.values import Struct, as_number, as_numbers

REQUIRED = ("baseMVA", "bus", "gen", "branch")
BASE_RANGE = (1e-9, 1e12)


def check_required(fields: Struct) -> None:
    missing = [name for name in REQUIRED if name not in fields]
    if missing:
        raise InputError(f"This is not a complete MATPOWER case: it lacks {', '.join(missing)}.")


def base_mva(fields: Struct) -> float:
    base = as_number(fields["baseMVA"], "baseMVA")
    if not BASE_RANGE[0] <= base <= BASE_RANGE[1]:
        raise InputError(
            f"baseMVA must be positive, from {BASE_RANGE[0]:g} to {BASE_RANGE[1]:g}, not {base:g}."
        )
    return base


def is_version_1(fields: Struct) -> bool:
    if "version" not in fields:
        return as_numbers(fields["gen"], "gen").shape[1] < Gen.MU_PMAX
    given = fields["version"]
    version = given.strip() if isinstance(given, str) else f"{as_number(given, 'version'):g}"
    if version not in ("1", "2"):
        raise InputError(f"MATPOWER case format version {version[:20]!r} is unknown; 1 and 2 read.")
    return version == "1"


def input_tables(fields: Struct) -> tuple[Floats, Floats, Floats]:
    bus = _table(fields, "bus", Bus.LAM_P, Bus.LAM_P)
    check_bus_count(len(bus))
    # In version 1, whatever follows the required columns is a result.
    old = is_version_1(fields)
    gen = _table(fields, "gen", Gen.PC1, Gen.PC1 if old else Gen.MU_PMAX)
    branch = _table(fields, "branch", Branch.ANGMIN, Branch.ANGMIN if old else Branch.PF)
    no_angle_limits = np.tile([-360.0, 360.0], (len(branch), 1))
    return (
        bus.copy(),
        np.pad(gen, ((0, 0), (0, Gen.MU_PMAX - gen.shape[1]))),
        np.hstack([branch, no_angle_limits[:, branch.shape[1] - Branch.ANGMIN :]]),
    )


def _table(fields: Struct, name: str, fewest: int, most: int) -> Floats:
    table = as_numbers(fields[name], f"The {name} table")
    if table.size == 0:
        return np.empty((0, fewest))
    if table.shape[1] < fewest:
        raise InputError(
            f"The {name} table has {table.shape[1]} columns; it needs at least {fewest:d}."
        )
    return table[:, :most]
