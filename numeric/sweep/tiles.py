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
# Saving a tile takes some milliseconds, which a very brief one does not repay.
_BRIEFEST_SECONDS = 0.1
# Costly members tend to lie together, after cheap ones that gave no warning of them. So each
# worker's share is cut into many tiles, or at least into several.
_MANY, _SEVERAL = 32, 8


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
        self._per_second = 0.0

    def take(self, workers: int) -> range:
        gap = self._gaps.popleft()
        size = self._fixed or self._size_for(workers)
        if len(gap) > size:
            self._gaps.appendleft(gap[size:])
        self.left -= len(gap[:size])
        return gap[:size]

    def learn(self, tile: range, seconds: float) -> None:
        self._per_second = len(tile) / max(seconds, 1e-6)
        in_target = self._per_second * _TARGET_SECONDS
        self._timed = int(min(in_target, _GROWTH * self._timed, LARGEST))
        self._timed = max(self._timed, _SMALLEST)

    def _size_for(self, workers: int) -> int:
        if workers == 1:
            return self._timed
        share = self._total / workers
        # Tiles shrink towards the end, so that all workers finish together.
        wanted = min(self._timed, share / _MANY, self.left / (2 * workers))
        worth_saving = min(self._per_second * _BRIEFEST_SECONDS, self._timed, share / _SEVERAL)
        return math.ceil(max(wanted, worth_saving, min(_SMALLEST, share)))
