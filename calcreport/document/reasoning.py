"""The report's "with:" tree: each result first, and under it the steps that it comes from."""

from collections.abc import Mapping, Sequence

from calcreport.note.record import Record

MAX_DEPTH = 3


class Reasoning:
    """Nests the blocks of one section at a time, in the order in which they are printed."""

    def __init__(self, result: Record) -> None:
        self._values: Mapping[str, Record] = result["values"]
        self._checks: Mapping[str, Record] = result["checks"]
        self._unmentioned = {key for key, value in self._values.items() if value["kind"] in ("input", "default")}

    def nested(self, blocks: Sequence[Record]) -> list[Record]:
        """A value or a check gains `steps`, derived under it, and `known`, the ids of values derived elsewhere."""
        self._free = {block["id"]: place for place, block in enumerate(blocks) if block["type"] == "value"}
        self._unmentioned -= self._free.keys()
        used = {each for block in blocks for each in self._uses(block)}
        roots = {
            place: self._tree(block, 0)
            for place, block in enumerate(blocks)
            if block["type"] != "value" or block["id"] not in used
        }
        while self._free:  # too deep to nest, so they stand on their own, before their use
            place = max(self._free.values())
            roots[place] = self._tree(blocks[place], 0)
        return [roots[place] for place in sorted(roots)]

    def _uses(self, block: Record) -> list[str]:
        if block["type"] == "value":
            return list(self._values[block["id"]]["uses"])
        return list(self._checks[block["id"]]["arguments"].values()) if block["type"] == "check" else []

    def _tree(self, block: Record, depth: int) -> Record:
        if block["type"] not in ("value", "check"):
            return block
        uses, lead = self._uses(block), None
        if block["type"] == "value":
            self._free.pop(block["id"], None)
        elif (resistance := self._checks[block["id"]]["resistance"]) in self._free:
            del self._free[resistance]
            lead, uses = resistance, [each for each in (*self._values[resistance]["uses"], *uses) if each != resistance]
        uses = list(dict.fromkeys(uses))
        own = [each for each in uses if each in self._free and depth < MAX_DEPTH]
        introduced = [each for each in uses if each in self._unmentioned]
        self._unmentioned -= set(introduced)
        for each in own:
            del self._free[each]
        return block | {
            "depth": depth,
            "lead": lead,
            "steps": [self._tree({"type": "value", "id": each}, depth + 1) for each in own],
            "introduced": introduced,
            "known": [each for each in uses if each not in own and each not in introduced],
        }
