import json

import pytest

from calcreport import CalcError
from calcreport.note.reading import parsed_record
from helpers import changed, example, run

RESULT = json.loads(json.dumps(run(example("plank")).result()))


@pytest.mark.parametrize("name", ["purlin", "purlin-section", "sheeting-embossed", "section"])
def test_a_record_is_read_back_as_it_was_written(name):
    result = run(example(name)).result()
    assert parsed_record(json.dumps(result).encode()) == result


@pytest.mark.parametrize(
    ("changes", "place"),
    [
        ({"values.h.value": "28"}, "values.h.value"),
        ({"checks.shear.passed": None}, "checks.shear.passed"),
        ({"verdict": "fine"}, "verdict"),
        ({"outline.0.title": None}, "outline.0.title"),
        ({"values.h": None}, 'a value "h" that it lacks'),
    ],
    ids=str,
)
def test_damage_is_named_by_its_place(changes, place):
    with pytest.raises(CalcError, match=f"is damaged.*{place}"):
        parsed_record(json.dumps(changed(RESULT, changes)).encode())
