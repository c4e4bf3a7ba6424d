import re
from html.parser import HTMLParser

import pytest

from calcreport import load
from calcreport.writers.html.math import ScreenMath, _line
from calcreport.writers.html.standalone import to_html
from helpers import EXAMPLES, example, run

AWKWARD = 'Bay_2 & <east> 50% $x$ #1 {{a}} "></style><script>'


class Parsed(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.words = [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, text):
        if self.lasttag not in ("style", "mi", "mtext"):
            self.words.append(text)

    def attributes(self, name):
        return [attributes[name] for _tag, attributes in self.tags if name in attributes]


def html_of(note, style="report"):
    result = note.result()
    result["project"]["style"] = style
    return to_html(result)


@pytest.mark.parametrize("style", ["report", "sheet"])
def test_one_file_in_which_every_value_is_defined_once_and_linked(style):
    note = load(EXAMPLES / "plank.toml")
    html = html_of(note, style)
    parsed = Parsed(html)
    ids = parsed.attributes("id")
    assert len(ids) == len(set(ids))
    assert {f"value-{key}" for key in note.result()["values"]} <= set(ids)
    assert {link.removeprefix("#") for link in parsed.attributes("href")} <= set(ids)
    assert all(url.startswith("data:") for url in parsed.attributes("src") + re.findall(r'url\("(.{5})', html))
    assert '<mtext><a href="#value-suction.I_eff"' in html


@pytest.mark.parametrize("style", ["report", "sheet"])
def test_users_text_stays_text(style):
    keys = ("title", "subject", "company", "address", "client", "job", "revision", "made_by")
    changes = {f"project.{key}": AWKWARD for key in keys} | {"loads.0.name": AWKWARD}
    parsed = Parsed(html_of(run(example("plank"), changes), style))
    assert not {"east", "script"} & {tag for tag, _attributes in parsed.tags}
    assert "".join(parsed.words).count(AWKWARD) > len(keys)


@pytest.mark.parametrize("name", ["purlin", "sheeting-stainless", "plank"])
def test_a_line_that_is_filled_in_is_the_line_that_is_set_afresh(name):
    result = run(example(name)).result()
    lines = [entry["latex"] for entry in (*result["values"].values(), *result["checks"].values())]
    for latex in [*lines, r"\sqrt[3]{8} + x^{2}_{1} + y^4_5 + \hspace{2em} 7", r"\mathit{a12}_{\mathrm{3,45}}^{6}"]:
        assert ScreenMath().equation(latex, 40) == _line(latex, 40, is_inline=False)
