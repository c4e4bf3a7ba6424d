"""Collects a note's warnings: those that its author gave, and those about its given values."""

from calcreport.note.contents import Contents
from calcreport.note.ledger import behind
from calcreport.note.values import Given
from calcreport.support.messages import Text, _


def warnings_of(contents: Contents) -> list[Text]:
    """Lists a note's warnings."""
    ids = contents.ledger.names.ids
    far_off = [
        _(
            "The given {id} is {given:amount}, far from the computed {computed:amount}. Check its sign and unit.",
            id=value_id,
            given=value,
            computed=value.computed,
        )
        for value, value_id in ids.items()
        if isinstance(value, Given) and value.is_far_off
    ]
    compared = [check.ratio.operands for check in contents.checks.values()]
    compared += [condition.requirement.operands for condition in contents.conditions]
    used = behind(operand for operands in compared for operand in operands.values())
    idle = [key for value, key in ids.items() if isinstance(value, Given) and value not in used]
    unused = _("No check in this note is worked out from the given {ids}.", ids=idle)
    return [*contents.warnings, *far_off, *[unused] * bool(idle and contents.checks)]
