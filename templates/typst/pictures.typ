{# The logo and each figure on a page of its own size, for a format that cannot draw them. #}
{% import "typst/blocks.typ" as b with context %}
{% include "typst/setup.typ" %}
#set page(width: auto, height: auto, margin: 1.5mm)
{% if cover.logo %}
#page(margin: 0mm, logo({{ image(cover.logo) }}, 50mm, 15mm))
{% endif %}
{% for node in figures %}
#page({{ b.drawing(node, column) if node.kind == "figure" else "picture(%s, %s, 170mm)" % (image(node.url), "%smm" % node.width if node.width else "auto") }})
{% endfor %}
