"""What a workbook's bus types mean."""

import numpy as np

from mcc_core.arrays import Flags, Floats
from mcc_core.errors import InputError
from mcc_core.network.columns import BusType
from mcc_core.network.formats.workbook.cells import Cell, is_blank, number_in
from mcc_core.network.formats.workbook.quantities import Quantities

TYPE_WORDS = {
    word + ending: float(code)
    for code, words in {
        BusType.PQ: ("pq", "p-q", "p,q", "load"),
        BusType.PV: ("pv", "p-v", "p,v", "gen", "generator", "voltage controlled"),
        BusType.REF: ("slack", "swing", "ref", "reference", "sl", "sw"),
        BusType.NONE: ("isolated",),
    }.items()
    for word in words
    for ending in ("", " bus")
}
USE_WORDS = "Write Slack, PV and PQ in place of the numbers."


def bus_types(buses: Quantities, generates: Flags, is_typed: bool) -> Floats:
    """MATPOWER's types. In a typed workbook, the two other numberings in use are recognised."""
    codes = buses.given("Type", TYPE_WORDS)
    cells = buses.table.cells("Type")
    if is_typed and buses.has("Type") and not any(_is_word(cell) for cell in cells):
        codes = _renumbered(buses, codes, generates)
    return np.where(np.isnan(codes), np.where(generates, BusType.PV, BusType.PQ), codes)


def _is_word(cell: Cell | None) -> bool:
    return not is_blank(cell) and number_in(cell) is None


def _renumbered(buses: Quantities, codes: Floats, generates: Flags) -> Floats:
    place = buses.table.column_place(buses.table.columns["Type"])
    ones, threes = codes == 1, codes == 3
    if (codes == 0).any():
        if ones.sum() != 1 or (codes > 2).any():
            raise InputError(f"{place} uses the code 0 in an unknown numbering. {USE_WORDS}")
        buses.notice("is taken to number its bus types as 1 slack, 2 PV and 0 PQ")
        return np.select([ones, codes == 0], [BusType.REF, BusType.PQ], codes)
    if ones.sum() != 1 or not threes.any() or generates[threes].all():
        return codes
    if threes.sum() == 1 and not generates[ones].any():
        if buses.has("Pg", "Pmax", "Qmax"):
            raise InputError(f"{place} could mark the slack with 1 or with 3. {USE_WORDS}")
        return codes
    buses.notice("is taken to number its bus types as 1 slack, 2 PV and 3 PQ")
    return np.select([ones, threes], [BusType.REF, BusType.PQ], codes)
