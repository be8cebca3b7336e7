"""What a user should know about how a readable file was understood."""

from collections.abc import Iterator, Sequence

import numpy as np

from mcc_core.arrays import Flags, Floats, Ints
from mcc_core.network.building.extras import EXTRA_FIELDS
from mcc_core.network.building.tables import REQUIRED, is_version_1
from mcc_core.network.columns import Branch, Bus, BusType, Gen
from mcc_core.network.network import Network
from mcc_core.network.values import Struct, Value, as_numbers, is_empty

UNMODELLED = {
    "DC lines": ("dcline", "dclinecost"),
    "DC grids": ("busdc", "convdc", "branchdc", "dcbus", "dcconv", "dcbranch"),
    "User constraints": ("A", "l", "u", "user_constraints"),
    "User costs": ("N", "H", "Cw", "fparm"),
    "User variables": ("z0", "zl", "zu"),
    "Reserves": ("reserves",),
    "Interface limits": ("if",),
    "Soft limits": ("softlims",),
    "User callbacks": ("userfcn",),
    "Three-phase elements": ("bus3p", "gen3p", "load3p", "line3p", "xfmr3p", "shunt3p", "buslink"),
    "Storage units": ("storage",),
    "Switches": ("switch",),
}
LABELS = {"version", "areas", "bus_name", "gentype", "genfuel"}
RESULTS = {
    "internal",
    "order",
    "om",
    "x",
    "mu",
    "var",
    "lin",
    "nle",
    "nli",
    "qdc",
    "nlc",
    "cost",
    "raw",
}
KNOWN = {*REQUIRED, "gencost"}.union(EXTRA_FIELDS, LABELS, RESULTS, *UNMODELLED.values())
LONGEST_LIST = 8


def notices_for(network: Network, fields: Struct) -> tuple[str, ...]:
    return (*_on_islands(network), *_on_generators(network), *_on_fields(network, fields))


def _on_islands(network: Network) -> Iterator[str]:
    topology = network.topology
    numbers, types = network.bus[:, Bus.BUS_I], network.bus[:, Bus.BUS_TYPE]
    is_supplied = np.isin(topology.island, topology.island[topology.generator_bus])
    references = topology.buses[topology.references[is_supplied[topology.references]]]
    if len(stand_ins := references[types[references] != BusType.REF]):
        where = "The network" if topology.island.max() == 0 else "An island"
        yield (
            f"{where} has no reference bus (type 3), so the angle reference is taken at "
            f"{_buses(numbers[stand_ins])}."
        )
    if len(dead := np.setdiff1d(np.flatnonzero(types != BusType.NONE), topology.buses)):
        yield f"Left out as a dead island, with no load or generator: {_buses(numbers[dead])}."
    if not is_supplied.all():
        yield (
            "An island has load but no generator in service, so it cannot be supplied: "
            f"{_buses(numbers[topology.buses[~is_supplied]])}."
        )


def _on_generators(network: Network) -> Iterator[str]:
    rows = network.topology.generators
    gen = network.gen[rows]
    is_load = (gen[:, Gen.PMIN] < 0) & (gen[:, Gen.PMAX] == 0)
    if (loose := is_load & (gen[:, Gen.QMIN] != 0) & (gen[:, Gen.QMAX] != 0)).any():
        yield (
            "A dispatchable load whose Q limits are both non-zero keeps its plain limits, "
            f"not a constant power factor: {_generators(rows[loose])}."
        )
    if (curved := _has_capability_curve(gen)).any():
        yield (
            "Capability curves (Pc1 to Qc2max) are not modelled, so the answer may differ from "
            f"MATPOWER's: {_generators(rows[curved])}."
        )
    if network.gencost is None:
        yield f"{network.why_no_costs}, so the cost problem is unavailable."
    yield from _on_power_flow_limits(network)


def _on_power_flow_limits(network: Network) -> Iterator[str]:
    """A power flow ignores these limits, so its cases often leave them at zero."""
    topology = network.topology
    rows, gen = topology.generators, network.gen[topology.generators]
    at, firsts = np.unique(topology.generator_bus, return_index=True)
    slacks = firsts[np.isin(at, topology.references)]
    if len(idle := slacks[~gen[slacks][:, [Gen.PMIN, Gen.PMAX]].any(axis=1)]):
        yield (
            f"The slack has Pmax = 0 ({_generators(rows[idle])}), as in many power-flow cases. "
            "It supplies nothing in the cost problem: give it its capacity to change that. "
            "In the other problems it balances the network without a limit."
        )
    if not gen[:, [Gen.QMIN, Gen.QMAX]].any():
        yield (
            "Every generator has Qmin = Qmax = 0, as in many power-flow cases, so none can supply "
            "reactive power. Give them limits, or Inf; only the shedding problem ignores these."
        )


def _has_capability_curve(gen: Floats) -> Flags:
    """MATPOWER's hasPQcap: a sloped side cuts into the box of P and Q limits."""
    span = (gen[:, Gen.PC2] - gen[:, Gen.PC1])[:, np.newaxis]
    along = (gen[:, [Gen.PMIN, Gen.PMAX]] - gen[:, [Gen.PC1]]) / span
    floor = gen[:, [Gen.QC1MIN]] + along * (gen[:, [Gen.QC2MIN]] - gen[:, [Gen.QC1MIN]])
    ceiling = gen[:, [Gen.QC1MAX]] + along * (gen[:, [Gen.QC2MAX]] - gen[:, [Gen.QC1MAX]])
    cuts = (floor > gen[:, [Gen.QMIN]]) | (ceiling < gen[:, [Gen.QMAX]])
    return (cuts & (span != 0)).any(axis=1)


def _on_fields(network: Network, fields: Struct) -> Iterator[str]:
    for feature, names in UNMODELLED.items():
        if present := [name for name in names if not is_empty(fields.get(name))]:
            yield (
                f"{feature} ({', '.join(present)}) are not modelled and are left out, "
                "which may change the answer."
            )
    if unknown := [name for name in fields if name not in KNOWN and _holds_data(fields[name])]:
        yield f"Unknown fields are left out: {_listed([name[:63] for name in unknown])}."
    if not network.bus_names and not is_empty(fields.get("bus_name")):
        yield "bus_name is left out, because it does not hold one name for each bus."
    if is_version_1(fields) and _has_angle_limits(as_numbers(fields["branch"], "branch")):
        yield (
            "The file counts as version 1, so the angle limits in branch columns 12 and 13 are "
            "left out, as in MATPOWER. Set version to '2' to keep them."
        )


def _has_angle_limits(branch: Floats) -> bool:
    """Only a table with the width of version 2, solved or not, has them in these columns."""
    limits = np.abs(branch[:, Branch.ANGMIN : Branch.PF])
    return branch.shape[1] in (Branch.PF, len(Branch)) and bool(
        ((limits > 0) & (limits < 360)).any()
    )


def _holds_data(value: Value) -> bool:
    """Remarks and lone numbers, such as a solved case's `success`, deserve no notice."""
    if isinstance(value, np.ndarray):
        return value.size > 1
    return not isinstance(value, str) and not is_empty(value)


def _buses(numbers: Floats) -> str:
    return f"bus{'es' * (len(numbers) > 1)} {_listed([f'{number:.0f}' for number in numbers])}"


def _generators(rows: Ints) -> str:
    return f"generator row{'s' * (len(rows) > 1)} {_listed([str(row + 1) for row in rows])}"


def _listed(items: Sequence[str]) -> str:
    rest = len(items) - LONGEST_LIST
    return ", ".join(items[:LONGEST_LIST]) + (f" and {rest} more" if rest > 0 else "")
