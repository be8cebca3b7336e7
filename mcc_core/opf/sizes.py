"""How large a network's powers really are, whatever base and stand-ins for infinity it uses."""

import math

import numpy as np

from mcc_core.arrays import Floats
from mcc_core.network.columns import Branch, Bus
from mcc_core.network.network import Network

USUAL_BASE = 100.0
USUAL_LOADS = (1.0, 1000.0)  # The mean, in MVA.
LEAST_IMPEDANCE = 1e-3  # The median, in per unit of a base that is chosen here.


def working_base(network: Network) -> float:
    """The tolerances are in per unit, so the base must suit the loads: the file's may not."""
    topology = network.topology
    loads = apparent_loads(network.bus[topology.buses])
    mean = float(loads.sum() / max(np.count_nonzero(loads), 1))
    if USUAL_LOADS[0] <= mean <= USUAL_LOADS[1]:
        return USUAL_BASE
    if len(branch := network.branch[topology.branches]):
        # Generators may trade far more among themselves than the loads take.
        impedance = np.median(np.hypot(branch[:, Branch.BR_R], branch[:, Branch.BR_X]))
        mean = max(mean, min(LEAST_IMPEDANCE * network.base_mva / impedance, USUAL_BASE))
    return 10.0 ** math.ceil(math.log10(mean)) if 1e-100 < mean < 1e100 else network.base_mva


def apparent_loads(bus: Floats) -> Floats:
    return np.hypot(bus[:, Bus.PD], bus[:, Bus.QD])
