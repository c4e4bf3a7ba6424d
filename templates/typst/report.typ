{# The report's header and letterhead. #}
{% extends "typst/base.typ" %}

{% block pages %}pages.with({{ words(cover.header[0]) }}, {{ words(cover.header[1]) }}, foot, watermark){% endblock %}

{% block heading %}
{% if cover.logo or cover.company or cover.address %}
letterhead({{ words(cover.company) }}, {{ text(cover.address, column) }}, {{ "logo(%s, 50mm, 15mm)" % image(cover.logo) if cover.logo else "none" }})
{% endif %}
opening({{ words(cover.kind) }}, {{ words(cover.title) }}, {{ words(cover.subtitle) }},
  {%- for field in cover.particulars %}({{ [field.entry | length, 30] | min + 10 }}fr, {{ string(field.label) }}, {{ words(field.entry) }}),{% endfor %})
{% endblock %}
