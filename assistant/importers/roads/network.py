"""A road network as arrays, whatever it was read from."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from assistant.arrays import Floats, Ints, Mask

MAX_NODES, MAX_SEGMENTS = 20_000_000, 5_000_000
METRES_A_MILE = 1609.344
_SHORTEST_MILES = 1e-9
"""A sparse matrix would take a length of zero for no road at all."""


@dataclass(frozen=True, eq=False)
class Network:
    points: Floats
    """Each node as a unit vector."""
    tails: Ints
    heads: Ints
    miles: Floats
    one_way: Mask
    """Whether the segment is driven from tail to head only."""
    frontage: Mask
    """Whether a house or box can stand on it: not so on a bridge, a tunnel or a motorway."""

    def graph(self) -> "csr_array[np.float64, tuple[int, int]]":
        """Miles from node to node, by the shortest of any parallel segments."""
        both, size = ~self.one_way, len(self.points)
        tails = np.concatenate([self.tails, self.heads[both]])
        heads = np.concatenate([self.heads, self.tails[both]])
        miles = np.maximum(np.concatenate([self.miles, self.miles[both]]), _SHORTEST_MILES)
        order = np.argsort(miles)
        kept = order[np.unique((tails * size + heads)[order], return_index=True)[1]]
        return csr_array((miles[kept], (tails[kept], heads[kept])), shape=(size, size))

    def along(self, segments: Ints, shares: Floats) -> Floats:
        """The points that lie a share of the way along some segments."""
        tails, heads = self.points[self.tails[segments]], self.points[self.heads[segments]]
        return np.asarray(tails + shares[..., None] * (heads - tails))

    def split(self, segments: Ints, shares: Floats) -> "Network":
        """With a node added, after the others, a share of the way along each of `segments`."""
        every = np.arange(len(self.tails))
        segment = np.concatenate([every, segments, every])
        share = np.concatenate([np.zeros(len(every)), shares, np.ones(len(every))])
        node = np.concatenate([self.tails, len(self.points) + np.arange(len(shares)), self.heads])
        order = np.lexsort((share, segment))
        segment, share, node = segment[order], share[order], node[order]
        piece = np.diff(segment) == 0
        whole = segment[1:][piece]
        return Network(
            np.concatenate([self.points, self.along(segments, shares)]),
            node[:-1][piece],
            node[1:][piece],
            np.diff(share)[piece] * self.miles[whole],
            self.one_way[whole],
            self.frontage[whole],
        )
