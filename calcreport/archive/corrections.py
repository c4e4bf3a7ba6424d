"""The results that were unsafe in an earlier version. `verify` names them, and the manual lists them."""

from dataclasses import dataclass

FIRST_RELEASE = "0.1.0"
OVERLOOKED_ROW = "The note does not list it."  # the message of a schedule's row that is read only now
WORKBOOK = r"(?i)^file .*\.xlsx$"
SPREADSHEET = r"(?i)^file .*\.(xlsx|csv)$"


@dataclass(frozen=True)
class Correction:
    """A result that was unsafe before `version`.

    It is named as the cause of a lost pass if the design and `only_with` fit, and any one of `checks`, `values` and
    `messages` does. Those three are glob patterns.
    """

    version: str
    designs: tuple[str, ...]  # empty for any note
    description: str  # one sentence
    inputs: str  # those that it touches, in words
    checks: tuple[str, ...] = ()  # the id of a check that now fails, be it new or not
    values: tuple[str, ...] = ()  # the id, without its scope, of a new or changed value that leads to the failure
    messages: tuple[str, ...] = ()  # "It needs CONDITION.", a reason for being out of scope, or a line of an error
    only_with: str = ""  # a regular expression, sought in the lines `key = value` and `file NAME`, and in a script

    def as_record(self) -> dict[str, str]:
        return {"version": self.version, "description": self.description, "inputs": self.inputs}


CORRECTIONS = (
    Correction(
        "0.2.0",
        ("purlin",),
        "A purlin under axial load was not checked for buckling about its major axis.",
        "Any compression `forces.N`",
        checks=("buckling_major*",),
        only_with=r"^forces\.N = ",
    ),
    Correction(
        "0.2.0",
        ("purlin",),
        "The free flange's buckling length was too short where a lightly loaded span hogs throughout.",
        "Continuous purlins with unequal spans or unequal loads",
        values=("l_fz",),
    ),
    Correction(
        "0.2.0",
        ("purlin",),
        "The limits of EN 1993-1-3 §10.1.1 were not enforced.",
        "Sections outside those limits, such as one with a very slender web",
        messages=("It needs *h / t*", "It needs *b*/ t*", "It needs *h / b*", "It needs *L / h*", "*10.1.1*"),
    ),
    Correction(
        "0.2.0",
        ("purlin",),
        "Sharp corners made a purlin stiffer than it is.",
        '`method.corners = "sharp"`',
        checks=("deflection*",),
        only_with=r"(?i)^method\.corners = sharp",
    ),
    Correction(
        "0.2.0",
        ("purlin",),
        "Where the signs of q and M_y could not both be true, only one direction of load was checked.",
        "`[forces]` whose `q` and `M_y` disagree in sign",
        checks=("*uplift*",),
        only_with=r"^forces\.M_y = ",
    ),
    Correction(
        "0.2.0",
        ("sheeting",),
        "A screw in every second trough weakened only the screws, and not the sheet at its supports.",
        "`screws.fixed_every = 2`, with uplift",
        checks=("support_moment*", "support_interaction*", "moment_shear*", "shear*"),
        only_with=r"^screws\.fixed_every = (?!1$)",
    ),
    Correction(
        "0.2.0",
        ("sheeting",),
        "The deflection of a continuous sheet was up to a fifth too low.",
        "Two spans or more",
        checks=("deflection*",),
        only_with=r"^system\.spans\[2\] = ",
    ),
    Correction(
        "0.2.0",
        ("sheeting",),
        "The bearing on a cold-formed purlin was not cut to 10 mm.",
        "`[supports]` of steel under 4 mm thick",
        values=("l_a*",),
        only_with=r"(?i)^supports\.material = steel",
    ),
    Correction(
        "0.2.0",
        ("plank",),
        "The joint's resistance q_Rd ignored γ_M, and grew without bound with c_f.",
        "Any plank under suction",
        checks=("dislocation",),
        messages=("*c_f*",),
    ),
    Correction(
        "0.2.0",
        ("section", "purlin"),
        "Two chords to a corner left the properties of a section with wide corners up to 1 % out.",
        "Rounded corners of a large radius, such as 10 mm",
        values=("A", "I_y", "I_z"),
    ),
    Correction(
        "0.2.0",
        (),
        "°C, °F and °K were read as a degree of angle times another unit.",
        "Any quantity typed with one of them",
        values=("*",),
        messages=("*°*",),
        only_with=r"°\s?[CFK]\b|^unit = .*(deg\*[CFK]|[CFK]/deg)\b",
    ),
    Correction(
        "0.2.0",
        (),
        "A speed in rpm gained a factor of 2π where it met Hz.",
        "Any quantity in `rpm`",
        values=("*",),
        messages=("*rpm*",),
        only_with=r"\brpm\b",
    ),
    Correction(
        "0.2.0",
        (),
        "mPa was read as MPa.",
        "Any quantity typed in `mPa`",
        values=("*",),
        messages=("*mPa*",),
        only_with=r"(?<![A-Za-z])mPa\b",
    ),
    Correction(
        "0.2.0",
        (),
        "In a function imported from handcalcs, whatever followed from an inverse sine, cosine or tangent was 57 "
        "times too large.",
        "`note.handcalc` with `asin`, `acos` or `atan`",
        only_with=r"(?s)\A(?=.*handcalc)(?=.*\b(a|arc)(sin|cos|tan)\b)",
    ),
    Correction(
        "0.2.0",
        (),
        "A workbook's formula with no true stored result was read as 0 or as an empty cell, or its row was dropped.",
        "Workbooks with formulas, written by a program such as pandas, XlsxWriter or ClosedXML",
        messages=("*formula*", OVERLOOKED_ROW),
        only_with=WORKBOOK,
    ),
    Correction(
        "0.2.0",
        (),
        "Merged cells went unnoticed in a workbook whose XML has a prefix.",
        "Workbooks with merged cells, written by ClosedXML",
        messages=("*merged*",),
        only_with=WORKBOOK,
    ),
    Correction(
        "0.2.0",
        (),
        "A unit in a cell's number format was ignored where the header has another.",
        "Workbooks whose cells show a unit",
        messages=("*format*",),
        only_with=WORKBOOK,
    ),
    Correction(
        "0.2.0",
        (),
        "A sub-heading, a footnote or a total was run as a member, and a second table under the first one's header.",
        "Schedules and catalogues with such rows; also what `size` chose from them",
        messages=("*heading*", "*second table*", "*total*", "*changes nothing*"),
        only_with=SPREADSHEET,
    ),
)
