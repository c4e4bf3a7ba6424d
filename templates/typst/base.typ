{# What both layouts share. A layout fills the blocks `pages` and `heading`. #}
{% import "typst/blocks.typ" as b with context %}
{% include "typst/setup.typ" %}
{% set year, month, day = cover.date.split("-") | map("int") %}
#set document(
  title: {{ string(cover.name) }},
  {% if cover.author %}author: {{ string(cover.author) }},{% endif %}
  {% if cover.description %}description: {{ string(cover.description) }},{% endif %}
  date: datetime(year: {{ year }}, month: {{ month }}, day: {{ day }}, hour: 0, minute: 0, second: 0),
)
#set text(lang: {{ string(document.language) }})
#let watermark = {{ "image(%s, width: 210mm)" % watermark if watermark else "none" }}
#let number = page-number({{ string(cover.page_words[0]) }}, {{ string(cover.page_words[1]) }})
#let foot = footer({{ string(cover.footer) }}, number)
#show: {% block pages %}{% endblock %}

#{
{% block heading %}{% endblock %}
signatures({{ string(cover.signature_label) }},
  {%- for signer in cover.signers %}({{ string(signer.role) }}, {{ string(signer.who.label) }}, {{ words(signer.who.entry) }}),{% endfor %})
{{ b.blocks(document.summary, column) }}
{% if document.contents_title %}
contents({{ string(document.contents_title) }},
  {%- for section in document.sections %}({{ string(section.number) }}, {{ text(section.title, 0.4 * column) }}, {{ string(section.anchor) }}),{% endfor %})
{% endif %}
{{ b.blocks(document.sections, column) }}
}
