"""One island as the layout sees it: its links, its regions, and the trees that hang from it."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array, triu

from mcc_core.arrays import Flags, Ints

# Below 1, Louvain's method finds fewer and larger regions.
RESOLUTION = 0.45
FEWEST_WITH_REGIONS = 40


@dataclass(frozen=True, eq=False)
class Graph:
    ends: Ints  # A row a link.
    region: Ints  # One a node.
    radial: Flags  # One a node: whether it lies on a tree, and so on no loop or between loops.

    @classmethod
    def of(cls, links: csr_array) -> "Graph":
        # Imported here because it is slow to load, and stored positions never need it.
        import networkx as nx

        ends, count = np.column_stack(triu(links).nonzero()), links.shape[0]
        graph, region = nx.Graph(ends.tolist()), np.zeros(count, dtype=int)
        if count >= FEWEST_WITH_REGIONS:
            found = nx.community.louvain_communities(graph, resolution=RESOLUTION, seed=0)
            for number, members in enumerate(found):
                region[list(members)] = number
        return cls(ends, region, ~np.isin(np.arange(count), list(nx.k_core(graph, 2))))

    @property
    def arcs(self) -> Ints:
        """Every link in both directions, ordered by the node that it leaves."""
        arcs = np.concatenate([self.ends, self.ends[:, ::-1]])
        return arcs[np.argsort(arcs[:, 0], kind="stable")]

    def is_tie(self, ends: Ints) -> Flags:
        return self.region[ends[:, 0]] != self.region[ends[:, 1]]
