"""Moving nodes one by one out of crossings, off other links and away from each other.

Simulated annealing after Davidson and Harel. Many nodes that share no link move at once, each to
one of a few places tried. Lengths are in spacings: the side of one node's share of the box.
"""

from collections.abc import Callable

import numpy as np
import scipy  # scipy.spatial is slow to load, and this way only a layout loads it.

from mcc_core.arrays import Complexes, Floats, Ints
from mcc_core.network.layout.crossings import cross
from mcc_core.network.layout.graph import Graph

PLACES = 10
NEAR_LINKS, NEAR_NODES = 20, 10
NODE_ROOM, REGION_ROOM, LINK_ROOM, LINK_LENGTH = 0.8, 1.5, 0.34, 0.75
# What each fault costs, where a crossing costs 1.
CROWDING, GRAZING, STRETCHING, STRAYING = 5.0, 1.3, 0.08, 0.02
FIRST_FIRMNESS = 0.04
HOTTEST, COLDEST = 0.3, 0.005


def annealed(
    points: Complexes,
    graph: Graph,
    box: complex,
    rounds: int,
    random: np.random.Generator,
    report: Callable[[float], None],
) -> Complexes:
    spacing = np.sqrt(box.real * box.imag / len(points))
    home, box = (points / spacing).astype(np.complex64), box / spacing
    points = home.copy()
    arcs = graph.arcs
    for done, temperature in enumerate(np.geomspace(HOTTEST, COLDEST, rounds)):
        moving = _unlinked(arcs, len(points), random)
        own_arcs = arcs[np.isin(arcs[:, 0], moving)]
        first_arcs = np.searchsorted(own_arcs[:, 0], moving)
        places = _places(points, moving, points[own_arcs[first_arcs, 1]], box, random)
        arc_places = places[np.searchsorted(moving, own_arcs[:, 0])]
        # At first nodes may squeeze past each other, which is how crossings come undone.
        firmness = FIRST_FIRMNESS ** (1 - done / rounds)
        cost = np.add.reduceat(_arc_cost(points, graph, own_arcs, arc_places, firmness), first_arcs)
        cost += firmness * _crowding(points, graph.region, moving, places)
        cost += STRAYING * np.abs(places - home[moving, np.newaxis]) ** 2
        # The least cost under Gumbel noise is a draw from Boltzmann's distribution.
        chosen = (cost - temperature * random.gumbel(size=cost.shape)).argmin(axis=1)
        points[moving] = places[np.arange(len(moving)), chosen]
        report((done + 1) / rounds)
    return points.astype(complex) * spacing


def _unlinked(arcs: Ints, count: int, random: np.random.Generator) -> Ints:
    """About a quarter of the nodes, no two of them neighbours."""
    rank = random.permutation(count)
    chosen = rank < count * 0.35
    chosen[arcs[rank[arcs[:, 0]] > rank[arcs[:, 1]], 0]] = False
    return np.flatnonzero(chosen)


def _places(
    points: Complexes, moving: Ints, neighbour: Complexes, box: complex, random: np.random.Generator
) -> Complexes:
    """A row a node: where it is, places ever further from there, and two around a neighbour."""
    reach = np.array([0, *np.geomspace(0.08, 2, PLACES - 3), LINK_LENGTH, LINK_LENGTH])
    places = reach * np.exp(2j * np.pi * random.random((len(moving), PLACES)))
    places[:, :-2] += points[moving, np.newaxis]
    places[:, -2:] += neighbour[:, np.newaxis]
    inside = places.real.clip(0, box.real) + 1j * places.imag.clip(0, box.imag)
    return inside.astype(np.complex64)


def _nearest(points: Complexes, to: Complexes, count: int) -> Ints:
    tree = scipy.spatial.KDTree(np.column_stack([points.real, points.imag]))
    return tree.query(np.stack([to.real, to.imag], -1), range(1, min(count, len(points)) + 1))[1]


def _crowding(points: Complexes, region: Ints, moving: Ints, places: Complexes) -> Floats:
    others = _nearest(points, places, 5)
    room = np.where(
        region[others] == region[moving, np.newaxis, np.newaxis], NODE_ROOM, REGION_ROOM
    )
    overlap = np.maximum(1 - np.abs(places[..., np.newaxis] - points[others]) / room, 0)
    return CROWDING * (overlap**2 * (others != moving[:, np.newaxis, np.newaxis])).sum(axis=2)


def _arc_cost(
    points: Complexes, graph: Graph, arcs: Ints, places: Complexes, firmness: float
) -> Floats:
    """For each link of a moving node and each place tried: its length, and what it runs into."""
    ends = graph.ends
    node, neighbour = arcs.T[..., np.newaxis, np.newaxis]
    tip, root = places[..., np.newaxis], points[neighbour]
    middles, halves = points[ends].mean(axis=1), np.abs(np.diff(points[ends])[:, 0]) / 2
    own_middles = points[arcs].mean(axis=1)
    apart = np.abs(own_middles[:, np.newaxis] - middles) - halves
    near = np.argpartition(apart, min(NEAR_LINKS, len(ends)) - 1)[:, np.newaxis, :NEAR_LINKS]
    start, end = ends[near, 0], ends[near, 1]
    foreign = (start != node) & (end != node)
    # Trees are easily moved out of the way later, so at first they hold nothing back.
    radial = graph.radial[start] | graph.radial[end] | graph.radial[node] | graph.radial[neighbour]
    weight = foreign * np.where(radial, firmness, 1)
    crossings = (cross(tip, root, points[start], points[end]) * weight).sum(axis=2)
    # A node meets the same foreign link once for each of its own.
    degree = np.bincount(arcs[:, 0])[arcs[:, :1]]
    grazed = (_grazing(tip, points[start], points[end]) * foreign).sum(axis=2) / degree
    others = _nearest(points, own_middles, NEAR_NODES)[:, np.newaxis]
    unrelated = (others != node) & (others != neighbour)
    grazed += (_grazing(points[others], tip, root) * unrelated).sum(axis=2)
    stretch = (np.abs(places - root[..., 0]) - LINK_LENGTH) ** 2
    stretch[graph.is_tie(arcs)] *= 0.3
    return crossings + firmness * GRAZING * grazed + STRETCHING * stretch


def _grazing(point: Complexes, start: Complexes, end: Complexes) -> Floats:
    """1 for a point on the segment, falling to 0 at `LINK_ROOM` from it."""
    along, out = end - start, point - start
    share = ((out * along.conj()).real / (np.abs(along) ** 2 + 1e-9)).clip(0, 1)
    return np.maximum(1 - np.abs(out - share * along) / LINK_ROOM, 0) ** 2
