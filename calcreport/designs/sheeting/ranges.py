"""States the range of those rules that a calculated sheet's checks rest on.

A limit does not apply where no load needs its rule, or where a given value replaces the rule's result.
"""

from collections.abc import Iterable

from calcreport.codes.en1993_1_3 import proportions, web_crippling
from calcreport.designs.loads.arrangements import Arrangement
from calcreport.designs.member.forces import NOISE, Member, sense_of
from calcreport.designs.sheeting import point_loads
from calcreport.designs.sheeting.effective import COMPRESSED_SIDE, Shape
from calcreport.designs.sheeting.embossments import require_embossments
from calcreport.designs.sheeting.geometry import FLANGES
from calcreport.designs.sheeting.outline import SIDES
from calcreport.designs.sheeting.places import AtSupport, end_supports, pressed_at
from calcreport.designs.sheeting.profile import FlangeTable
from calcreport.designs.sheeting.supports import by_category
from calcreport.designs.steel.limits import require_all, require_cold_formed
from calcreport.mechanics.beam import Beam, LineLoad
from calcreport.note import Note
from calcreport.sources.inputs.file import Method
from calcreport.support.messages import _

LIFTED = _("A rule's limits do not apply where given values replace it, or where no load needs it.")


def require_range(note: Note, member: Member, shape: Shape, method: Method) -> list[str]:
    """States the limits. Returns the categories of support that are beyond the rule for crippling, and left out."""
    senses, (tags, left_out) = _computed_senses(note, member, shape), _computed_crippling(note, member, shape)
    if senses:
        require_flanges(note, shape, senses)
    if tags:
        require_crippling(note, shape, tags)
        _require_overhangs(note, member, tags)
    if senses or tags or not (note.is_given("V_b_Rd") or note.is_given("V_b_w")):
        # The limits of crippling are stricter than those of Table 5.1 for a web.
        require_steel(note, shape, method, with_webs=all(note.is_given(f"R_w_{tag}") for tag in tags))
    if senses:
        require_embossments(note, shape.outline.profile.embossments, _steel(shape))
    if not (senses and tags):
        note.text(LIFTED)
    return left_out


def require_flanges(note: Note, shape: Shape, senses: Iterable[str]) -> None:
    """States the limits of the effective section, under moments of these senses."""
    limit, compressed = proportions.INTERNAL_PLATE[_steel(shape)], [COMPRESSED_SIDE[sense] for sense in senses]
    for side in SIDES:
        note.require(f"b_{side} / t <= {limit}", title=FLANGES[side], ref=proportions.TABLE_5_1, unchecked=True)
        if side in compressed:
            _require_grooves(note, getattr(shape.outline.profile, side), side)


def require_crippling(note: Note, shape: Shape, tags: Iterable[str]) -> None:
    """States the limits of the resistances to crippling whose ids end in these tags."""
    count = len(note.exclusions)
    if not all(note.is_given(f"R_w_{tag}") for tag in tags):
        require_all(note, web_crippling.SEVERAL_WEBS_RANGE, web_crippling.SEVERAL_WEBS)
    if shape.web.folds:
        require_all(note, web_crippling.FOLDED_WEBS_RANGE, web_crippling.FOLDED_WEBS, unchecked=True)
    if len(note.exclusions) > count:
        note.out_of_scope(
            _(
                "The rule for crippling does not cover these webs. State the maker's table in [declared], or give "
                "{ids} in [given].",
                ids=[f"R_w_Rd_{tag}" for tag in tags],
            )
        )


def require_steel(note: Note, shape: Shape, method: Method, *, with_webs: bool) -> None:
    """States the limits that hold for every rule."""
    if with_webs:
        require_all(note, proportions.WEB_RANGE[_steel(shape)], proportions.TABLE_5_1)
    require_cold_formed(note, method, min(note["b_top"], note["b_bottom"], key=lambda width: width.magnitude))


def _steel(shape: Shape) -> str:
    return "stainless" if shape.is_stainless else "carbon"


def _computed_senses(note: Note, member: Member, shape: Shape) -> list[str]:
    """Lists the senses of moment whose effective section a check rests on."""

    def senses_of(arrangements: Iterable[Arrangement]) -> set[str]:
        peaks = (moment for found in arrangements for _x, moment in found.beam.moment_peaks)
        return {sense_of(moment) for moment in peaks if abs(moment) > NOISE}

    senses = {sense for sense in senses_of(member.ultimate) if not note.is_given(f"{sense}.M_c_Rd")}
    for arrangements, scope in ((member.service, "service"), (member.variable, "variable.service")):
        # The modulus of a stainless sheet follows from its section, whatever its second moment of area.
        if shape.is_stainless or not note.is_given(f"{scope}.I_eff"):
            senses |= senses_of(arrangements)
    if shape.outline.profile.embossments:  # its limit line at a support starts from the plain resistance
        senses |= {sense for sense in senses_of(member.ultimate) if not note.is_given(f"{sense}_plain.M_n")}
    return sorted(senses)


def _computed_crippling(note: Note, member: Member, shape: Shape) -> tuple[list[str], list[str]]:
    """Lists the tags of the resistances that a check needs from the rule, and the categories that are left out."""
    tags, left_out = [], []
    for category, supports in by_category(note, member).items():
        if note.is_given(f"R_w_Rd_{category}"):
            continue
        pressed = pressed_at(member, supports)
        with note.trial():
            require_crippling(note, shape, [category])
            is_covered = not note.exclusions
        if not is_covered and not _bears_more_than_itself(member, pressed):
            left_out.append(category)
        elif pressed:
            tags.append(category)
    return tags + ["load"] * (point_loads.presses(member) and not note.is_given("R_w_Rd_load")), left_out


def _bears_more_than_itself(member: Member, pressed: Iterable[AtSupport]) -> bool:
    """Says whether a stated load adds to any of these reactions, beside the sheet's own weight."""
    own = next((case for case in member.loading.cases if case.symbol == "g_0"), None)
    if own is None:
        return any(pressed)
    alone = Beam(member.layout, [LineLoad(*member.layout.ends, own.zones[0].load.magnitude)]).reactions
    return any(case.reaction > case.arrangement.combined.factors[own] * alone[case.support] + NOISE for case in pressed)


def _require_overhangs(note: Note, member: Member, tags: Iterable[str]) -> None:
    ends = by_category(note, member)["end"] if "end" in tags else []
    short = [overhang for support, overhang in end_supports(member).items() if overhang and support in ends]
    for condition, title in web_crippling.PAST_THE_SUPPORT if short else ():
        shortest = min(short, key=lambda length: length.magnitude)
        note.require(condition, title=title, ref=web_crippling.SEVERAL_WEBS, L_o=shortest)


def _require_grooves(note: Note, flange: FlangeTable, side: str) -> None:
    offsets, shapes = [groove.offset.to("mm") for groove in flange.grooves], {groove.sizes for groove in flange.grooves}
    if len(offsets) == 1 and offsets[0]:
        warning = _(
            "{flange}: the rule is for a central groove, so the wider flat is taken twice.", flange=FLANGES[side]
        )
        note.warn(warning)
    if len(offsets) == 2 and (len(shapes) > 1 or abs(sum(offsets)) > 1e-6):
        note.out_of_scope(
            _("{flange}: the rule for two grooves needs them alike, and placed symmetrically.", flange=FLANGES[side])
        )
