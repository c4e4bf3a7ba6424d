{# The house style's look, and the style sheets. Every value that a user typed goes through `string`, `words` or `text`. #}
#let (accent, tint) = (rgb({{ string(look.colour) }}), rgb({{ string(look.tint) }}))
#let families = ({% if look.family %}{{ string(look.family) }}, {% endif %}"Source Sans Pro",)
{% for sheet in styles %}
{{ sheet }}
{% endfor %}
