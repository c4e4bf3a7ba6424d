{# A macro for each kind of block, which writes a statement of Typst. `room` is the width left for math, in ems. #}
{% macro blocks(nodes, room) %}
{% for node in nodes %}
{{ kinds[node.kind](node, room) }}
{% endfor %}
{% endmacro %}

{% macro body(nodes, room) %}{[]
{{ blocks(nodes, room) }}}{% endmacro %}

{% macro section(node, room) %}
[#title({{ node.level }}, anchor({{ string(node.anchor) }}) + numbered({{ string(node.number) }}, {{ text(node.title, 0.8 * room) }}))
{{- "#label(%s)" % string(node.anchor) if node.level == 1 }}]
{{ blocks(node.blocks, room) }}
{% endmacro %}

{% macro heading(node, room) %}
title({{ 3 if node.is_minor else 1 }}, {% if node.anchor %}anchor({{ string(node.anchor) }}) + {% endif %}{{ text(node.title, room) }})
{%- endmacro %}

{% macro paragraph(node, room) %}paragraphs.at("{{ node.role }}")({{ text(node.text, 0.9 * room) }}){% endmacro %}

{% macro bullets(node, room) %}
bullets({{ "none" if node.first_number is none else node.first_number }},{% for item in node.items %}{{ body(item, room - 1.5) }},{% endfor %})
{{ "v(3mm, weak: true)" if node.role == "notices" }}
{%- endmacro %}

{% macro group(node, room) %}groups.at("{{ node.role }}")({{ body(node.blocks, room - 1.5 * (node.role in ("quote", "listing"))) }}){% endmacro %}

{% macro code(node, room) %}code-block({{ string(node.text) }}){% endmacro %}

{% macro rule(node, room) %}block(spacing: 0.5em, line(length: 100%, stroke: 0.5pt + rule)){% endmacro %}

{% macro equation(node, room) %}displayed(1.5, {{ rows(node.math.latex, room - 1.5) }}){% endmacro %}

{# A step's equation, with what it replaces and what it recalls. `indent` is that of its words. #}
{% macro working(node, indent, room) %}
{% set width = room - indent - 1.5 %}
{% set shares_a_row = node.equation and node.recalls and not (node.steps or node.replaced) and recalls_fit(node.equation, node.recalls, width) %}
{% if node.equation %}
displayed({{ indent + 1.5 }}, {{ rows(node.equation.latex, width) }}{{ " + h(1.5em) + " ~ recalled(node.recalls) if shares_a_row }})
{% endif %}
{% if node.replaced %}
pad(left: {{ indent }}em, {{ body(node.replaced, room - indent) }})
{% endif %}
{% if node.recalls and not shares_a_row %}
displayed({{ indent }}, {{ recalled(node.recalls) }})
{% endif %}
{% endmacro %}

{% macro step(node, room, depth=0) %}
{% set mark = "anchor(%s)" % string(node.anchor) %}
{% if node.form == "point" %}
together({{ 0.15 if depth else 0.4 }}, {{ is_tall(node, room) | lower }}, {
{% if node.words %}
point({{ depth }}, {{ mark }} + {{ text(node.words, 0.9 * (room - depth - 1.5)) }})
{% else %}
place({{ mark }})
{% endif %}
{{ working(node, depth + 1.5, room) }}})
{% for child in node.steps %}{{ step(child, room, depth + 1.5) }}{% endfor %}
{% else %}
{% set is_trailing = trails(node, room) %}
together({{ 0.2 if node.form == "brief" else 0.25 }}, {{ is_tall(node, room) | lower }}, {
{% if node.words or node.margin or is_trailing %}
with-margin({{ mark }} + {{ text(node.words, 0.75 * room) }}{{ " + h(0.8em) + " ~ rows(node.equation.latex, room) if is_trailing }}, {{ text(node.margin, 0.2 * room) if node.margin else "none" }})
{% else %}
place({{ mark }})
{% endif %}
{{ working(node, 0, room) if not is_trailing }}})
{% endif %}
{% endmacro %}

{% macro check(node, room) %}
{% set indent = 1.5 if node.form == "point" else 0 %}
{% set title = "anchor(%s) + %s" % (string(node.anchor), text(node.words, 0.75 * room)) %}
together(0.7, false, {
{{ "point(0, %s)" % title if indent else "with-margin(%s, %s)" % (title, text(node.margin, 0.2 * room)) }}
{% if node.resistance %}
block(inset: (left: 1.5em), anchor({{ string(node.resistance.anchor) }}) + {{ text(node.resistance.words, 0.85 * room) }})
{{ working(node.resistance, indent, room) }}
{% endif %}
checking({{ indent }}, {{ string(node.label) }}, {{ rows(node.equation.latex, room - indent - 12.5) }}, {{ text(node.mark, room) }})
{% if node.recalls %}
displayed({{ indent }}, {{ recalled(node.recalls) }})
{% endif %}
})
{% for child in node.steps %}{{ step(child, room, 1.5) }}{% endfor %}
{% endmacro %}

{% macro in_cell(nodes, room) %}
{% for node in nodes %}
{{ "displayed(0, %s)" % rows(node.math.latex, room) if node.kind == "equation" else blocks([node], room) }}
{% endfor %}
{% endmacro %}

{% macro cells(row, rooms, is_strong) %}
{% for cell in row %}
  {%- set width = rooms[loop.index0] if cell.span == 1 else 0.6 * (rooms | sum) %}
  {%- set content = ("anchor(%s) + " % string(cell.anchor) if cell.anchor else "") ~ text(cell.text, width) %}
  {%- set content = "{%s}" % in_cell(cell.blocks, width) if cell.blocks else content %}
  {%- set content = "styled-strong(%s)" % content if is_strong else content %}
  {%- set content = 'cell-styles.at("%s")(%s)' % (cell.role, content) if cell.role else content %}
  {{- "grid.cell(colspan: %s, %s)" % (cell.span, content) if cell.span > 1 else content }},
{%- endfor %}
{% endmacro %}

{% macro table(node, room) %}
{% if node.caption %}
caption-above({{ text(node.caption, 0.8 * room) }})
{% endif %}
{% set has_totals = node.rows and node.rows[-1].role == "totals" %}
{% if node.header %}
{% set size = 9.5 if node.role == "checks" else (7.5 if node.is_wide else 8.5) if has_totals else 8 if node.is_wide else 9 %}
{% set rooms = column_widths(node, room * 9.5 / size) %}
ruled(({% for width in rooms %}{{ width | round(2) }}fr,{% endfor %}), {{ size }}pt, {{ 0.8 if node.role == "checks" else 0.15 if has_totals else 0.45 }}mm,
  {{- node.is_short | lower }}, {{ "true" if has_totals else "false" }}, ({{ cells(node.header, rooms, true) }}),
{% else %}
{% set rooms = cell_rooms(node, room) %}
cited("{{ node.role }}", {{ node.is_short | lower }},
{% endif %}
{% for row in node.rows %}
{{ "grid.hline(stroke: 0.6pt)," if row.role == "totals" }}{{ cells(row.cells, rooms, row.role == "governing") }}
{% endfor %}
)
{%- endmacro %}

{% macro drawing(node, room) %}
box(width: {{ node.width }}mm, height: {{ node.height }}mm, {
set align(top + left)
place(image({{ drawn(node) }}))
{% for label in node.labels %}
label-at({{ label.left }}, {{ label.top }}, {{ label.width }}, {{ label.align }}, {{ text(label.text, room) }})
{% endfor %}
})
{%- endmacro %}

{% macro figure(node, room) %}illustration({{ drawing(node, room) }}, {{ text(node.caption, 0.8 * room) }}){% endmacro %}

{% macro picture(node, room) %}
illustration(picture({{ image(node.url) }}, {{ "%smm" % node.width if node.width else "auto" }}, {{ room * 9.5 }}pt), {{ text(node.caption, 0.8 * room) }})
{%- endmacro %}

{% macro symbols(node, room) %}
{% for band in node.entries | batch(40) %}
symbol-band({% for half in band | slice(2) %}{[]
{% for entry in half %}
symbol-entry({{ text([entry.symbol], room) }}, {{ text(entry.meaning, 0.3 * room) }})
{% endfor %}
},{% endfor %})
{% endfor %}
{%- endmacro %}

{% macro verdict(node, room) %}verdict("{{ node.name }}", {{ string(node.word) }}, {{ text(node.text, 0.5 * room) }}){% endmacro %}

{% set kinds = {
  "section": section, "heading": heading, "paragraph": paragraph, "bullets": bullets, "group": group, "code": code,
  "rule": rule, "equation": equation, "step": step, "check": check, "table": table, "figure": figure,
  "picture": picture, "symbols": symbols, "verdict": verdict,
} %}
