"""The branch table, from a sheet of branches or transformers."""

import numpy as np

from mcc_core.arrays import Floats
from mcc_core.network.columns import Branch
from mcc_core.network.formats.workbook.keys import BusKeys
from mcc_core.network.formats.workbook.quantities import Quantities, given_twice
from mcc_core.network.formats.workbook.vocabulary import BRANCHES

# The column, its name, its default, and the words for the default if it deserves a notice.
OPTIONAL = (
    (Branch.BR_R, "R", 0, "it is taken as 0"),
    (Branch.RATE_A, "Rating", 0, "the flow there has no limit"),
    (Branch.RATE_B, "Rate B", 0, ""),
    (Branch.RATE_C, "Rate C", 0, ""),
    (Branch.TAP, "Tap", 0, ""),
    (Branch.SHIFT, "Shift", 0, ""),
    (Branch.ANGMIN, "Angle min", -360, ""),
    (Branch.ANGMAX, "Angle max", 360, ""),
)


def branch_table(source: Quantities, keys: BusKeys, bus_kilovolts: Floats) -> Floats:
    start, end = (keys.rows(source.table, name) for name in ("From", "To"))
    # Between two voltages, ohms could be measured on either side.
    shared = np.where(bus_kilovolts[start] == bus_kilovolts[end], bus_kilovolts[start], 0.0)
    source.kilovolts = source.get("Base kV", shared) if source.is_numeric("Base kV") else shared
    branch = np.zeros((source.count, Branch.PF))
    branch[:, Branch.F_BUS], branch[:, Branch.T_BUS] = keys.numbers[start], keys.numbers[end]
    branch[:, Branch.BR_X], branch[:, Branch.BR_STATUS] = source.needed("X"), source.status()
    branch[:, Branch.BR_B] = _charging(source)
    for column, name, default, assumed in OPTIONAL:
        branch[:, column] = source.get(name, default, assumed)
    if source.has("Rating") and source.table.header("Rating").unit.endswith("w"):
        source.notice("rates active power, but the ratings are applied to apparent power")
    return branch


def _charging(source: Quantities) -> Floats:
    whole, twice_half = source.given("B"), 2 * source.given("B/2")
    if (np.abs(whole - twice_half) > 1e-9 * np.abs(whole)).any():
        raise given_twice("the charging, as B and B/2,", source)
    if source.table.kind is BRANCHES and not {"B", "B/2"} & source.table.columns.keys():
        source.notice("gives no B, so the lines have no charging")
    return source.get("B", 2 * source.get("B/2", 0.0))


def tap_control(sources: list[Quantities]) -> Floats:
    ranges = np.vstack([source.ranges("Tap min", "Tap max") for source in sources])
    numbered = np.column_stack([np.arange(1, len(ranges) + 1), ranges])
    return numbered[~np.isnan(ranges[:, 0])]
