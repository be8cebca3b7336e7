from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.distance import pdist

from mcc_core.network.layout import bus_positions
from mcc_core.network.loading import bundled_cases, load_case
from mcc_core.network.topology import rows_of
from tests.network.samples import CLEAN


def network_of(count, links):
    bus = np.tile(CLEAN.bus[2], (count, 1))
    bus[:, 0] = np.arange(count)
    branch = np.tile(CLEAN.branch[0], (len(links), 1))
    branch[:, :2] = np.reshape(links, (-1, 2))
    return replace(CLEAN, bus=bus, branch=branch, gen=CLEAN.gen[:0])


def assert_readable(positions, count):
    assert positions.shape == (count, 2)
    assert ((positions >= 0) & (positions <= [1.5, 1])).all()
    assert pdist(positions).min(initial=1) > 0.2 * np.sqrt(1.5 / count)


@pytest.mark.parametrize("name", bundled_cases())
def test_stored_positions_are_used(name):
    network = load_case(name)
    assert bus_positions(network) is network.bus_xy
    assert_readable(network.bus_xy, len(network.bus))


@pytest.mark.parametrize("name", bundled_cases())
def test_computed_positions_keep_neighbours_close(name):
    network, shares = replace(load_case(name), bus_xy=None), []
    positions = bus_positions(network, shares.append)
    assert_readable(positions, len(network.bus))
    np.testing.assert_array_equal(positions, bus_positions(network))
    assert shares == sorted(shares) and shares[-1] == 1
    start, end = positions[rows_of(network.bus, network.branch[:, :2].T)]
    assert np.linalg.norm(start - end, axis=1).mean() < 1.5 * np.sqrt(1.5 / len(positions))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("count", "links"),
    [
        (1, []),
        (2, [(0, 1), (0, 1), (1, 1)]),
        (3, [(0, 1), (1, 2)]),
        (40, []),
        (200, [(0, leaf) for leaf in range(1, 200)]),
        (200, [(bus, bus + 1) for bus in range(199)]),
        (60, [(bus, bus + 1) for bus in range(55) if bus % 20]),
    ],
    ids=["one", "pair", "three", "unconnected", "star", "chain", "islands"],
)
def test_awkward_shapes(count, links):
    assert_readable(bus_positions(network_of(count, links)), count)


def test_islands_lie_side_by_side():
    rings = [(first + k, first + (k + 1) % 9) for first in (0, 9) for k in range(9)]
    x = bus_positions(network_of(18, rings))[:, 0]
    assert x[:9].max() < x[9:].min()
