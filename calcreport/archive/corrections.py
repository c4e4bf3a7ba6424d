"""Lists the results that were unsafe in an earlier version. `verify` names them, and the manual lists them."""

from dataclasses import dataclass

FIRST_RELEASE = "0.1.0"
OVERLOOKED_ROW = "The note does not list it."  # the message of a schedule's row that is read only now
BOTH_SENSES = r"^system\.spans\[2\] = |^loads\[\d+\]\.(from|to) = "  # a member that can sag and hog at once
REFUSED = r"^refusal = "
DOUBTFUL = "lbs?|k|mils?|tons?|T|C|F|g"
WORKBOOK = r"(?i)^file .*\.xlsx$"
SPREADSHEET = r"(?i)^file .*\.(xlsx|csv)$"


@dataclass(frozen=True)
class Correction:
    """A result that was unsafe before `version`.

    It is named as the cause of a lost pass if the design and `only_with` fit, and any one of `checks`, `values` and
    `messages` does. Those three are glob patterns. Where this version refuses the input, `only_with` also sees the
    line `refusal = MESSAGE`.
    """

    version: str
    designs: tuple[str, ...]  # empty for any note
    description: str  # one sentence
    inputs: str  # those that it touches, in words
    checks: tuple[str, ...] = ()  # the id of a check that now fails, be it new or not
    values: tuple[
        str, ...
    ] = ()  # the id, without its outer scopes, of a new or changed value that leads to the failure
    messages: tuple[str, ...] = ()  # "It needs CONDITION.", a reason for being out of scope, or a line of an error
    only_with: str = ""  # a regular expression, sought in the lines `key = value` and `file NAME`, and in a script
    explains_up_to: float | None = None  # a utilisation; so slight a correction is named only where no other is

    def as_record(self) -> dict[str, str]:
        """Returns what `verify --json` prints of it."""
        return {"version": self.version, "description": self.description, "inputs": self.inputs}


CORRECTIONS = (
    Correction(
        "0.2.0",
        ("purlin",),
        "A purlin under axial load was not checked for buckling about its major axis.",
        "Any compression `forces.N`",
        checks=("buckling_major",),
        only_with=r"^forces\.N = ",
    ),
    Correction(
        "0.2.0",
        ("purlin",),
        "The moment N·e_N, from the shift of the effective centroid under compression, was left out.",
        "A compression `forces.N`, on a section that is not symmetric about y-y",
        values=("DeltaM_y_Ed",),
        only_with=r"^forces\.N = ",
    ),
    Correction(
        "0.2.0",
        ("purlin",),
        "The free flange's buckling length came from a table where it has to be solved, and could be too short.",
        "Unequal spans or loads, above all where a lightly loaded span hogs throughout; any compression `forces.N`",
        values=("l_cr",),
    ),
    Correction(
        "0.2.0",
        ("purlin",),
        "Where the moments along the member are not known, the free flange's buckling length was not the longest.",
        "`forces.uniform = false`, or `forces.q` of zero",
        checks=("buckling", "buckling_gravity", "buckling_uplift"),
        only_with=r"(?i)^forces\.(uniform = false|q = [-+]?[0.]+ ?[a-z])",
    ),
    Correction(
        "0.2.0",
        ("purlin",),
        "The free flange was checked as a strut in the section's own span, and not in the longest.",
        "A compression `forces.N`, with unequal spans",
        values=("strut.R",),
        only_with=r"^forces\.N = ",
    ),
    Correction(
        "0.2.0",
        ("purlin",),
        "The limits of EN 1993-1-3 §10.1.1 were not enforced.",
        "A web with h/t of 233 or more, or a lip with c/t over 20",
        messages=("It needs h / t < 233.", "It needs c / t <= 20."),
    ),
    Correction(
        "0.2.0",
        ("purlin",),
        "Sharp corners made a purlin stiffer than it is.",
        '`method.corners = "sharp"`',
        checks=("deflection",),
        only_with=r"(?i)^method\.corners = sharp",
    ),
    Correction(
        "0.2.0",
        ("purlin",),
        "A deflection took the stiffness under one sense of moment, where that under the other can be less.",
        "Members that both sag and hog in service, such as continuous ones",
        values=("M_ser",),
        only_with=BOTH_SENSES,
    ),
    Correction(
        "0.2.0",
        ("purlin",),
        "Where the signs of q and M_y could not both be true, only one direction of load was checked.",
        "`[forces]` whose `q` and `M_y` disagree in sign",
        checks=("*_gravity", "*_uplift"),
        values=("q_Ed_rev", "M_y_Ed_rev"),
        only_with=r"^forces\.M_y = ",
    ),
    Correction(
        "0.2.0",
        ("purlin",),
        "A negative reaction under a load that acts downwards left the web unchecked at the support.",
        '`forces.R` below zero, with `system.supports = "bearing"`',
        checks=("end_reaction", "support_reaction", "support_interaction"),
        only_with=r"^forces\.R = \s*[-−–]",
    ),
    Correction(
        "0.2.0",
        ("sheeting",),
        "A screw in every second trough weakened only the screws, and not the sheet at its supports.",
        "`screws.fixed_every` of 2 or more, with uplift",
        values=("M_c_Rd_up_*", "V_b_Rd_up"),
        only_with=r"^screws\.fixed_every = (?!1$)",
    ),
    Correction(
        "0.2.0",
        ("sheeting",),
        "The deflection of a sheet that both sags and hogs was up to a fifth too low.",
        "Two spans or more, or loads that act both ways in one span",
        values=("M_ser",),
        only_with=BOTH_SENSES,
    ),
    Correction(
        "0.2.0",
        ("sheeting",),
        "The shear resistance along a sloped web was set against the upright shear force, without sin φ.",
        "Carbon sheeting in which shear, or the moment with shear, is near its limit",
        checks=("shear", "moment_shear"),
    ),
    Correction(
        "0.2.0",
        ("sheeting", "plank"),
        "The bearing on a cold-formed purlin or rail was not cut to 10 mm.",
        "Two spans or more, on `[supports]` of steel under 4 mm thick. Without `[supports]`, state "
        "`system.support_shape`",
        values=("s_s_eff",),
    ),
    Correction(
        "0.2.0",
        ("purlin", "sheeting"),
        "The curling and the shear lag of flanges were not mentioned; the note now says where they are not checked, "
        "and its verdict stays.",
        "Wide, thin flanges, and short spans",
    ),
    Correction(
        "0.2.0",
        ("plank",),
        "The joint's resistance q_Rd ignored γ_M, and grew without bound with c_f.",
        "Suction, with `factors.gamma_M1` over 1 or a clip's `profile.c_f` over 15 mm",
        checks=("dislocation",),
    ),
    Correction(
        "0.2.0",
        ("plank",),
        "A plank's webs were not checked in shear.",
        "Short spans under a heavy load",
        checks=("shear",),
    ),
    Correction(
        "0.2.0",
        ("section", "purlin", "sheeting", "plank"),
        "Two chords stood for the arc of a corner, which left a section's properties up to 1 % out.",
        "Rounded corners, above all of a large radius such as 10 mm",
        values=("*",),
        only_with=r"(?is)\A(?!.*^method\.corners = sharp)",
        explains_up_to=1.03,
    ),
    Correction(
        "0.2.0",
        (),
        "°C, °F and °K were read as a degree of angle times another unit.",
        "Any quantity typed with one of them",
        messages=("*°[CFK]*",),
        only_with=rf"[°º˚]\s?[CFK]\b|^unit = .*(deg\*[CFK]|[CFK]/deg|/deg/[CFK])\b|{REFUSED}",
    ),
    Correction(
        "0.2.0",
        (),
        "A speed in rpm or rad/s gained or lost a factor of 2π where it met Hz.",
        "Any quantity in `rpm`, and `rad/s` beside `Hz`",
        messages=("*A turn is one cycle*",),
        only_with=rf"\brp[ms]\b|(?s:\A(?=.*\brad/s)(?=.*Hz\b))|{REFUSED}",
    ),
    Correction(
        "0.2.0",
        (),
        "mPa was read as MPa, and Mm as mm, even where they were meant.",
        "Any quantity typed in `mPa` or `Mm`, such as a viscosity in `mPa*s`",
        values=("*",),
        messages=("*thousandth of a pascal*", "*thousand kilometres*", "*mPa[*]s*"),
        only_with=rf"""^loads.*mPa\b|^(?![\w.\[\]]+ = [^"'\n]*$).*(?<![A-Za-z])(mPa|Mm)\b|{REFUSED}""",
    ),
    Correction(
        "0.2.0",
        (),
        "A doubtful unit was read as Pint reads it: lb as a mass, k as Boltzmann's constant, mil as an angle, ton as "
        "2000 lb, T as a tesla, C as a coulomb, F as a farad and g as a gram.",
        "Quantities typed in a script with one of these, or with a unit that has no place in structural work",
        messages=(
            "*can be a*. Write *",
            "*can be one of*",
            "*is not clear.*",
            "* is a nanometre*",
            "*structural work*",
        ),
        only_with=rf"""^unit = (.*[*/])?({DOUBTFUL})\b|["'][-+.\de]+ ?({DOUBTFUL})\b|{REFUSED}""",
    ),
    Correction(
        "0.2.0",
        (),
        "Only the first unit after a slash divided, so that W/m2K was W·K/m²; mK was a millikelvin, and ms-1 was one "
        "per millisecond.",
        "Units typed like `W/m2K`, `J/kg.K`, `W/mK` or `ms-1`",
        messages=("*brackets round the divisor*", "*thousandth of a kelvin*", "*or milliseconds*"),
        only_with=rf"""["'][-+.\de]* ?[\w*·]+/([^\W\d]+[\d²³ .·]+[^\W\d]+["']|mK\b)|\d ?ms\W*[-⁻][\d¹²]|{REFUSED}""",
    ),
    Correction(
        "0.2.0",
        (),
        "A Pint quantity was read by the name of its unit, even where its registry gives that name another size.",
        "Scripts with a Pint registry that redefines a unit",
        only_with=r"(?s)\A(?=.*\bpint\b)(?=.*(\.define\(|load_definitions|UnitRegistry\([^)]))",
    ),
    Correction(
        "0.2.0",
        (),
        "In a function imported from handcalcs, whatever followed from an inverse sine, cosine or tangent, or from "
        "radians(), could be 57 times too large.",
        "`note.handcalc` with `asin`, `acos`, `atan` or `radians`",
        only_with=r"(?s)\A(?=.*handcalc)(?=.*\b((a|arc)(sin|cos|tan)2?|radians)\b)",
    ),
    Correction(
        "0.2.0",
        (),
        "An angle times 180/π was converted to degrees twice, and came out 57 times too large.",
        "Formulas with `180/pi`",
        messages=("*converts to degrees*",),
        only_with=rf"\b180(\.0*)? */ *(\w+\.)?(pi|π)|(pi|π) *\* *180\b|{REFUSED}",
    ),
    Correction(
        "0.2.0",
        (),
        "A workbook's formula with no true stored result was read as 0, or as an empty cell.",
        "Workbooks with formulas, written by a program such as pandas, XlsxWriter or ClosedXML",
        messages=("*formula has no saved result*",),
        only_with=WORKBOOK,
    ),
    Correction(
        "0.2.0",
        (),
        "A row made only of formulas without stored results was dropped.",
        "Workbooks with such rows, which no spreadsheet program has saved",
        messages=(OVERLOOKED_ROW,),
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
        messages=("*number format*",),
        only_with=WORKBOOK,
    ),
    Correction(
        "0.2.0",
        (),
        "A second table was read under the first one's header.",
        "Schedules and catalogues with two tables on a sheet",
        messages=("*second table*", "*second header*"),
        only_with=SPREADSHEET,
    ),
    Correction(
        "0.2.0",
        (),
        "A sub-heading or a footnote in a catalogue ran as the input file's own section, and a total as a member.",
        "Schedules and catalogues with such rows; also what `size` chose from them",
        messages=("*headings and totals*",),
        only_with=SPREADSHEET,
    ),
)
