from calcreport.note.wording import runs
from calcreport.support.messages import _, language_of


def test_changing_a_written_title_leaves_the_next_one_whole():
    title, english = _("Width $b_u$"), language_of("en")
    runs(title, english)[1]["text"] = "changed"
    assert runs(title, english)[1]["text"] == "b_u"
