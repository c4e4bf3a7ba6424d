import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calcreport.sources.inputs.fields import Day


@pytest.mark.parametrize(
    "typed",
    [
        *("2026-08-21", "21/08/2026", "8/21/2026", "21.8.2026", "20260821", "2026-08-21T09:30:00", "21-Aug-2026"),
        *("21st of August 2026", "Aug. 21, 2026", "Friday, 21 August 2026", "le 21 août 2026", "21 AOUT 2026"),
    ],
)
def test_a_date_in_its_usual_spellings(typed):
    assert Day().read(typed) == datetime.date(2026, 8, 21)


def test_a_date_that_could_be_either_gets_both_readings():
    with pytest.raises(ValueError, match="2026-03-04 or 2026-04-03"):
        Day().read("03/04/2026")


@pytest.mark.parametrize("typed", ["21/08/26", "31 February 2026", "August 2026", "21 Smarch 2026"])
def test_what_is_no_whole_date_is_refused(typed):
    with pytest.raises(ValueError, match="expected a date"):
        Day().read(typed)


@given(st.dates(datetime.date(1900, 1, 1)), st.sampled_from(["%Y/%m/%d", "%d.%m.%Y", "%d %B %Y", "%b %d, %Y"]))
def test_a_written_date_is_read_back(date, form):
    assert Day().read(date.strftime(form)) == date
