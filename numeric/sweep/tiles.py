"""Cutting a sweep's members into tiles, each sized by how long the last ones took."""

import math
from collections import deque
from collections.abc import Iterable

# A tile is what a kill can lose, so it should be short. Its last members leave lanes idle, so it
# should be long. The largest bounds the memory in flight.
_TARGET_SECONDS = 1.0
_SMALLEST = 32
LARGEST = 16384
_GROWTH = 16
# Costly members tend to lie together, after cheap ones that gave no warning of them. So no tile
# takes much of a worker's share, unless it is small anyway.
_TILES_EACH = 32
_SMALL = 256


class Tiler:
    """Hands out the members that are still to do. `fixed` sets the size of every tile."""

    def __init__(self, size: int, done: Iterable[range], fixed: int | None = None) -> None:
        self._gaps: deque[range] = deque()
        reached = 0
        for tile in [*sorted(done, key=lambda tile: tile.start), range(size, size)]:
            if tile.start > reached:
                self._gaps.append(range(reached, tile.start))
            reached = max(reached, tile.stop)
        self.left = self._total = sum(map(len, self._gaps))
        self._fixed = fixed
        self._timed = _SMALLEST

    def take(self, workers: int) -> range:
        gap = self._gaps.popleft()
        size = self._fixed or self._size_for(workers)
        if len(gap) > size:
            self._gaps.appendleft(gap[size:])
        self.left -= len(gap[:size])
        return gap[:size]

    def learn(self, tile: range, seconds: float) -> None:
        in_target = len(tile) * _TARGET_SECONDS / max(seconds, 1e-6)
        self._timed = int(min(in_target, _GROWTH * self._timed, LARGEST))
        self._timed = max(self._timed, _SMALLEST)

    def _size_for(self, workers: int) -> int:
        if workers == 1:
            return self._timed
        share = max(self._total // (_TILES_EACH * workers), _SMALL)
        # Tiles shrink towards the end, so that all workers finish together.
        smallest = min(_SMALLEST, math.ceil(self._total / workers))
        return max(min(self._timed, share, self.left // (2 * workers)), smallest)
