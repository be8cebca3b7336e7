"""How the hybrid ends on networks that are feasible by construction, but barely.

Each generator's Q is fixed where an optimum under seeded random costs has it, and then the slack's
voltage too. Run as `python -m benchmarks.fixed_q [SEED]`. Needs the benchmark extra.
"""

import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from mcc_core.network.columns import Bus, Gen
from mcc_core.network.network import Network
from mcc_lab import Settings, load_case, solve

MOST_BUSES = 300
HOLDS = ("every Q", "and the slack's voltage")


def held(network: Network, seed: int) -> Iterator[Network]:
    """One network for each of `HOLDS`, or none if the random costs give no optimum."""
    costs = np.tile([2.0, 0, 0, 2, 0, 0], (len(network.gen), 1))
    costs[:, 4] = np.random.default_rng(seed).uniform(10, 50, len(costs))
    run = solve(replace(network, gencost=costs), Settings(method="hybrid", tolerance=1e-8))
    if run.status != "converged":
        return
    bus, gen, slacks = network.bus.copy(), network.gen.copy(), network.topology.references
    gen[:, Gen.QMIN] = gen[:, Gen.QMAX] = run.solution.gen[:, Gen.QG]
    yield replace(network, gen=gen)
    bus[slacks, Bus.VMIN] = bus[slacks, Bus.VMAX] = run.solution.bus[slacks, Bus.VM]
    yield replace(network, gen=gen, bus=bus)


def main(seed: int) -> None:
    from benchmarks.pglib_cases import baseline  # The tests use `held` without PGLib.

    ends = {hold: Counter[str]() for hold in HOLDS}
    for case in baseline().values():
        if case.buses <= MOST_BUSES:
            for hold, network in zip(HOLDS, held(load_case(case.path), seed), strict=False):
                status = str(solve(network, Settings(method="hybrid")).status)
                ends[hold][status] += 1
                if status != "converged":
                    print(f"{case.name}, {hold}: {status}", flush=True)
    for hold, counts in ends.items():
        print(f"{hold}: {counts.total()} networks, {dict(counts)}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 2)
