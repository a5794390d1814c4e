"""Sums over the forests of a piece, by visiting each. The other ways are held against this one."""

from collections import defaultdict

from forestry.core.trees import diverging_forests, root_of
from forestry.exact.sums import Total, total
from forestry.forests.piece import Piece, Weight
from forestry.progress import tracked


class Listing:
    def __init__(self, piece: Piece, room: int) -> None:
        self.piece = piece
        # Nothing has counted the forests that use a stop, and they can be far more.
        self.fits = piece.forest_count <= room and not piece.stops
        self.cost = piece.forest_count * len(piece.parents)

    def trees(self) -> list[Weight]:
        return [self._trees_from(root) for root in self.piece.roots]

    def exits(self) -> list[list[Weight]]:
        """Return the weights that `Summation.exits` asks for. Door c is listed as a root, ~c."""
        doors = {~c: door for c, door in enumerate(self.piece.doors)}
        parents = {}
        for v, row in enumerate(self.piece.parents):
            entering = {name: door[v] for name, door in doors.items() if v in door}
            parents[v] = {**row, **entering}
        # Forests in which every vertex leaves by the same door count in the same sums.
        alike: dict[tuple[int, ...], Total[Weight]] = defaultdict(Total)
        for arcs, weight in tracked(diverging_forests(parents), "adding up forests"):
            door_of = root_of(arcs, doors)
            alike[tuple(door_of[v] for v in parents)].add(weight)
        weights = [(used, running.value(0)) for used, running in alike.items()]
        return [
            [total((w for used, w in weights if used[v] == name), 0) for v in parents]
            for name in doors
        ]

    def _trees_from(self, root: int) -> Weight:
        parents = {v: row for v, row in enumerate(self.piece.parents) if v != root}
        return total((w for _, w in tracked(diverging_forests(parents), "adding up trees")), 0)
