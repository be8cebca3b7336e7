"""The generator table, from its own sheet or from columns on the sheet of buses."""

import numpy as np

from mcc_core.arrays import Flags, Floats
from mcc_core.errors import InputError
from mcc_core.network.columns import Bus, BusType, Gen
from mcc_core.network.formats import advice
from mcc_core.network.formats.workbook import vocabulary
from mcc_core.network.formats.workbook.bus_types import bus_types
from mcc_core.network.formats.workbook.keys import BusKeys
from mcc_core.network.formats.workbook.quantities import Tables, given_twice

OUTPUTS = [quantity.name for quantity in vocabulary.OUTPUTS]
NO_LIMIT = "there is no such limit"


class Generators:
    """`rows` are theirs in the table `source`, and `at` are the rows of their buses."""

    def __init__(self, tables: Tables, keys: BusKeys, is_typed: bool) -> None:
        self._buses = buses = tables[vocabulary.BUSES]
        self.source = tables.get(vocabulary.GENERATORS, buses)
        if self.source is buses:
            self.bus_types = bus_types(buses, self._any_of(*OUTPUTS), is_typed)
            self.rows = self.at = self._among_the_buses()
        else:
            self.rows, self.at = list(range(self.source.count)), keys.rows(self.source.table, "Bus")
            self.source.kilovolts = buses.kilovolts[self.at]
            self.bus_types = bus_types(buses, np.isin(np.arange(buses.count), self.at), is_typed)

    def _any_of(self, *names: str) -> Flags:
        return np.any([self._buses.get(name, 0.0) for name in names], axis=0)

    def _among_the_buses(self) -> list[int]:
        generates = np.isin(self.bus_types, (BusType.PV, BusType.REF)) | self._any_of("Pmax")
        # A feeder is supplied from its slack bus alone, which needs no further data.
        is_feeder = not (self.bus_types == BusType.PV).any()
        if not (generates.any() and (is_feeder or self._buses.has(*OUTPUTS))):
            raise InputError(
                "The workbook has no sheet of generators. Add one named Generators, with the "
                f"headers Bus, Pmin, Pmax, Qmin, Qmax, c2, c1 and c0. {advice.TEMPLATE}"
            )
        self._buses.notice("also gives the generators: one at each slack and PV bus")
        return np.flatnonzero(generates).tolist()

    def fixed_injections(self) -> Floats:
        """P and Q that a sheet of buses schedules where there is no generator to control them."""
        fixed = np.zeros((self._buses.count, 2))
        if self.source is self._buses:
            fixed[:, 0], fixed[:, 1] = self._buses.get("Pg", 0.0), self._buses.get("Qg", 0.0)
            fixed[self.at] = 0
        if fixed.any():
            self._buses.notice("has generation at PQ buses, which is subtracted from their load")
        return fixed

    def table(self, bus: Floats, base_mva: float) -> Floats:
        gen = np.zeros((len(self.rows), Gen.MU_PMAX))
        gen[:, Gen.GEN_BUS] = bus[self.at, Bus.BUS_I]
        gen[:, Gen.GEN_STATUS] = self.source.status()[self.rows]
        gen[:, Gen.PMIN] = self._column("Pmin", 0.0, "it is taken as 0")
        gen[:, Gen.PMAX] = self._column("Pmax", np.inf, NO_LIMIT)
        gen[:, Gen.QMIN] = self._column("Qmin", -np.inf, NO_LIMIT)
        gen[:, Gen.QMAX] = self._column("Qmax", np.inf, NO_LIMIT)
        gen[:, Gen.QG] = self._column("Qg", 0.0)
        gen[:, Gen.VG] = self._column("Vg", bus[self.at, Bus.VM])
        gen[:, Gen.MBASE] = self._column("mBase", base_mva)
        for column, quantity in enumerate(vocabulary.CAPABILITY, Gen.PC1.value):
            gen[:, column] = self._column(quantity.name, 0.0)
        if np.isnan(self._given("Pg")).all():
            assumed = "the problems that fix it share the load among the generators by size"
            gen[:, Gen.PG] = self._column("Pg", _shares(gen, bus[:, Bus.PD].sum()), assumed)
        else:
            gen[:, Gen.PG] = self._column("Pg", np.clip(0, gen[:, Gen.PMIN], gen[:, Gen.PMAX]))
        # Where every bus has a generator's columns, zeros fill what does not apply.
        unlimited = ~gen[:, [Gen.QMIN, Gen.QMAX]].any(axis=1)
        if self.source is self._buses and unlimited.any():
            gen[unlimited, Gen.QMIN], gen[unlimited, Gen.QMAX] = -np.inf, np.inf
            self.source.notice("has generators with Qmin = Qmax = 0, which is taken as no limits")
        return gen

    def _column(self, name: str, default: Floats | float, assumed: str = "") -> Floats:
        return self.source.filled(name, self._given(name), default, assumed)

    def _given(self, name: str) -> Floats:
        """A column of the generators, which the sheet of buses may give in their place."""
        values = self.source.given(name)[self.rows]
        if self.source is self._buses or name not in OUTPUTS or not self._any_of(name).any():
            return values
        by_bus = self._buses.get(name, 0.0)
        if not self.source.has(name) and len(set(self.at)) == len(self.at):
            values = by_bus[self.at]
        if not np.allclose(np.bincount(self.at, np.nan_to_num(values), len(by_bus)), by_bus):
            raise given_twice(name, self._buses, self.source)
        return values


def _shares(gen: Floats, load: float) -> Floats:
    """Outputs within the limits that meet the load, each the same part of its range."""
    running = gen[:, Gen.GEN_STATUS] > 0
    lowest = np.where(np.isfinite(gen[:, Gen.PMIN]), gen[:, Gen.PMIN], 0.0) * running
    room = np.clip(np.nan_to_num(gen[:, Gen.PMAX] - lowest), 0, abs(load)) * running
    return lowest + room * np.clip(np.nan_to_num((load - lowest.sum()) / room.sum()), 0, 1)
