"""The fields of a workbook."""

import numpy as np

from mcc_core.errors import InputError
from mcc_core.network.columns import Bus
from mcc_core.network.formats import advice
from mcc_core.network.formats.workbook import settings
from mcc_core.network.formats.workbook.branches import branch_table, tap_control
from mcc_core.network.formats.workbook.buses import bus_extras, bus_table, doubt_megawatts
from mcc_core.network.formats.workbook.cells import read_sheets
from mcc_core.network.formats.workbook.costs import gencost_table
from mcc_core.network.formats.workbook.generators import Generators
from mcc_core.network.formats.workbook.keys import BusKeys
from mcc_core.network.formats.workbook.quantities import Quantities
from mcc_core.network.formats.workbook.sheets import LEAVE_SHEET_OUT, sheets_by_kind
from mcc_core.network.formats.workbook.table import read_table
from mcc_core.network.formats.workbook.vocabulary import BRANCHES, BUSES, TRANSFORMERS
from mcc_core.network.limits import check_bus_count
from mcc_core.network.network import ASSUMED_BASE_MVA, FORMAT_FIELD
from mcc_core.network.values import Reading, scalar


def read_workbook(content: bytes) -> Reading:
    sheets = [sheet for sheet in read_sheets(content) if not sheet.name.startswith(LEAVE_SHEET_OUT)]
    if {"bus", "ext_grid"} <= {sheet.name for sheet in sheets}:
        raise InputError(advice.pandapower("from_excel", "xlsx"))
    notices: list[str] = []
    fields = settings.case_fields(sheets)
    base_mva = settings.take_base(sheets, settings.POWER)
    if base_mva is None:
        base_mva = ASSUMED_BASE_MVA
        notices.append(
            f"The workbook states no base, so it is taken as {base_mva:g} MVA. "
            'For another, type "Base MVA" in a cell and the value beside it.'
        )
    base_kv = settings.take_base(sheets, settings.VOLTAGE)
    tables = {
        kind: Quantities(read_table(sheet, kind), base_mva, notices)
        for kind, sheet in sheets_by_kind(sheets, notices).items()
    }
    buses = tables[BUSES]
    check_bus_count(buses.count)
    buses.kilovolts = buses.get("Base kV", base_kv or 0.0)
    keys = BusKeys(buses.table)

    generators = Generators(tables, keys, is_typed=FORMAT_FIELD not in fields)
    bus = bus_table(tables, keys, generators.bus_types)
    doubt_megawatts(tables, bus, base_mva)
    bus[:, [Bus.PD, Bus.QD]] -= generators.fixed_injections()
    fields |= {"version": "2", "baseMVA": scalar(base_mva), "bus": bus, **bus_extras(buses, keys)}
    fields["gen"] = generators.table(bus, base_mva)
    if (gencost := gencost_table(tables, keys, generators)) is not None:
        fields["gencost"] = gencost
    branches = [tables[kind] for kind in (BRANCHES, TRANSFORMERS) if kind in tables]
    fields["branch"] = np.vstack([branch_table(part, keys, buses.kilovolts) for part in branches])
    fields["tap_control"] = tap_control(branches)
    for table in tables.values():
        if table.table.left_out:
            table.notice(f"has columns that are left out: {', '.join(table.table.left_out[:8])}")
    return Reading(fields, tuple(notices))
