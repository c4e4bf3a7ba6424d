import dataclasses
import re

import pytest

from calcreport import Formula, Note
from calcreport.document.composing import document_of
from calcreport.document.inline import Link, Recall, Styled, plain_text
from calcreport.document.tree import Check, Recalls, Section, Step, Symbols, Table
from helpers import example, run
from random_members import MAKERS, member

EXAMPLES = ("purlin", "purlin-section", "sheeting", "sheeting-embossed", "plank", "section")


def nodes(tree, kind):
    if isinstance(tree, kind):
        yield tree
    if dataclasses.is_dataclass(tree):
        tree = [getattr(tree, field.name) for field in dataclasses.fields(tree)]
    if isinstance(tree, list | tuple):
        for branch in tree:
            yield from nodes(branch, kind)


def anchors(document):
    return [
        node.anchor for node in nodes(document, object) if not isinstance(node, Recall) and getattr(node, "anchor", "")
    ]


def test_the_with_tree_derives_each_step_once_and_stays_shallow():
    note = Note()
    note.input("x_0", 1)
    with note.section("Chain"):
        for number in range(1, 11):
            note.calc(Formula(f"x_{number} = x_{number - 1} + x_0"))
    chain = document_of(note.result()).sections[-1]
    assert sorted(step.anchor for step in nodes(chain, Step)) == sorted(f"value-x_{n}" for n in range(1, 11))
    assert [(step.anchor, step.depth) for step in nodes(chain.blocks[-1], Step)] == [
        (f"value-x_{10 - depth}", depth) for depth in range(4)
    ]


@pytest.mark.parametrize("style", ["report", "sheet"])
@pytest.mark.parametrize("name", EXAMPLES)
def test_each_value_has_one_line_and_a_reader_can_tell_which_one_each_symbol_means(name, style):
    result = run(example(name), {"project.style": style}).result()
    document, values = document_of(result), result["values"]
    printed = anchors(document)
    assert len(printed) == len(set(printed))
    assert {f"value-{key}" for key in values} <= set(printed)
    assert all(recalls.values for recalls in nodes(document, Recalls))

    def namesakes(value_id):
        return [key for key, value in values.items() if value["name"] == values[value_id]["name"]]

    for line in nodes(document, Step | Check):
        own_id, is_step = line.anchor.partition("-")[2], isinstance(line, Step)
        is_marked = any(part.style == "case" for part in nodes(line.words, Styled))
        assert is_marked or not is_step or "." not in own_id or len(namesakes(own_id)) == 1, own_id
        if is_step and line.equation is None:
            continue
        shown = {node.anchor.partition("-")[2] for node in nodes(line, Step | Recall)}
        scopes = own_id.split(".")[:-1] if is_marked else []
        for used in values[own_id]["uses"] if is_step else result["checks"][own_id]["arguments"].values():
            outwards = (".".join([*scopes[:depth], values[used]["name"]]) for depth in range(len(scopes), -1, -1))
            by_case = next((key for key in outwards if key in values), None)
            is_recalled_by_its_check = is_step and line.form == "resistance"
            assert len(namesakes(used)) == 1 or used in shown or used == by_case or is_recalled_by_its_check, (
                own_id,
                used,
            )


@pytest.mark.parametrize("design", MAKERS)
def test_each_scope_of_a_design_has_words(design):
    for seed in range(4):
        result = run(member(design, seed)).result()
        assert {scope for key in result["values"] for scope in key.split(".")[:-1]} == set(result["scopes"])


def test_the_annex_lists_each_symbol_once_with_its_sections():
    result = run(example("purlin")).result()
    (annex,) = nodes(document_of(result), Symbols)
    meanings = {entry.symbol.text: plain_text(entry.meaning) for entry in annex.entries}
    assert (
        len(meanings)
        == len(annex.entries)
        == len({value["name"] for value in result["values"].values() if value["title"]})
    )
    assert re.fullmatch(r"Outside depth 1\.1", meanings["h"])
    assert list(meanings).index("A") < list(meanings).index("z_c") < list(meanings).index("γ_M0")


def test_the_basis_gives_each_limit_state_once_and_the_first_page_names_what_is_not_checked():
    result = run(example("purlin")).result()
    document = document_of(result)
    (states,) = (table for table in nodes(document, Table) if table.role == "states")
    assert len(states.rows) == len(result["limit_states"])
    (checks,) = (table for table in nodes(document.summary, Table) if table.role == "checks")
    assert re.match("Not checked: .*Erection", plain_text(checks.rows[-1].cells[0].text))


@pytest.mark.parametrize("style", ["report", "sheet"])
def test_a_summary_has_the_data_and_each_checks_last_line_and_the_same_record(style):
    full, summary = (
        run(example("purlin-section"), {"project.detail": detail, "project.style": style}).result()
        for detail in ("full", "summary")
    )
    assert full | {"project": None, "input": None} == summary | {"project": None, "input": None}
    document = document_of(summary)
    assert [plain_text(section.title) for section in document.sections] == ["Design data", "Basis and limits", "Checks"]
    assert [check.anchor for check in nodes(document, Check)] == [f"check-{key}" for key in full["checks"]]
    assert not list(nodes(document, Step))
    targets = {link.target[1:] for link in nodes(document, Link)} | {
        recall.anchor for recall in nodes(document, Recall)
    }
    assert targets - {""} <= set(anchors(document))
    assert len(list(nodes(document, Section))) < len(list(nodes(document_of(full), Section)))
