"""The report's "with:" tree: each result first, and under it the steps that it comes from."""

from collections.abc import Sequence
from dataclasses import dataclass

from calcreport.note import schema
from calcreport.note.schema import Record

MAX_DEPTH = 3


@dataclass(frozen=True)
class Branch:
    """A value or a check, by its id, with what it is worked out from."""

    id: str
    is_check: bool
    depth: int
    resistance: str | None  # a check's, which is derived before its ratio
    steps: Sequence["Branch"]
    known: Sequence[str]  # the values that are derived elsewhere


def nested(result: Record, blocks: Sequence[schema.Block]) -> list[Branch | schema.Block]:
    """Nests each value of a stretch of blocks under its first use there."""
    return _Nesting(result, blocks).roots()


class _Nesting:
    def __init__(self, result: Record, blocks: Sequence[schema.Block]) -> None:
        self._values, self._checks, self._blocks = result["values"], result["checks"], blocks
        self._unplaced = {block["id"]: place for place, block in enumerate(blocks) if block["type"] == "value"}

    def roots(self) -> list[Branch | schema.Block]:
        used = {key for block in self._blocks for key in self._uses(block)}
        roots = {
            place: self._root(block)
            for place, block in enumerate(self._blocks)
            if block["type"] != "value" or block["id"] not in used
        }
        while self._unplaced:  # too deep to nest, so they stand on their own, before their use
            place = max(self._unplaced.values())
            roots[place] = self._root(self._blocks[place])
        return [roots[place] for place in sorted(roots)]

    def _uses(self, block: schema.Block) -> list[str]:
        if block["type"] == "value":
            return self._values[block["id"]]["uses"]
        return list(self._checks[block["id"]]["arguments"].values()) if block["type"] == "check" else []

    def _root(self, block: schema.Block) -> Branch | schema.Block:
        if block["type"] == "value":
            self._unplaced.pop(block["id"], None)
            return self._branch(block["id"], self._uses(block), 0)
        if block["type"] != "check":
            return block
        uses, resistance = self._uses(block), self._checks[block["id"]]["resistance"]
        if resistance not in self._unplaced:
            return self._branch(block["id"], uses, 0, is_check=True)
        del self._unplaced[resistance]
        uses = [key for key in (*self._values[resistance]["uses"], *uses) if key != resistance]
        return self._branch(block["id"], uses, 0, is_check=True, resistance=resistance)

    def _branch(
        self, own_id: str, uses: Sequence[str], depth: int, *, is_check: bool = False, resistance: str | None = None
    ) -> Branch:
        uses = list(dict.fromkeys(uses))
        derived_here = [key for key in uses if key in self._unplaced and depth < MAX_DEPTH]
        for key in derived_here:
            del self._unplaced[key]
        steps = [self._branch(key, self._values[key]["uses"], depth + 1) for key in derived_here]
        return Branch(own_id, is_check, depth, resistance, steps, [key for key in uses if key not in derived_here])
