{# The sheet's ruled title block. #}
{% extends "typst/base.typ" %}

{% macro labelled(field) %}labelled({{ string(field.label) }}, {{ words(field.entry) }}){% endmacro %}

{% block pages %}pages.with(
  number => title-block(
    owner(
      {{ "logo(%s, 50mm, 10mm)" % image(cover.logo) if cover.logo else "none" }},
      {{ words(cover.company) }}, {{ text(cover.address, column) }}, {{ words(cover.kind) }},
    ),
    {{ labelled(cover.particulars[0]) }}, labelled({{ string(cover.sheet_word) }}, number), {{ labelled(cover.particulars[1]) }},
    ({% for field in cover.particulars[2:] %}{{ labelled(field) }},{% endfor %}),
    ({% for signer in cover.signers %}{{ labelled(signer.who) }} + linebreak() + {{ labelled(signer.date) }},{% endfor %}),
  ),
  page-number(none, {{ string(cover.page_words[1]) }}), foot, watermark,
){% endblock %}

{% block heading %}
opening({{ words(cover.title) }})
{% endblock %}
