// What both layouts share: the counterpart of base.css. `accent` and `tint` come from the house style.
#let (rule, quiet, holds, fails) = ("b9c2cc", "555b63", "17682f", "a51414").map(rgb)
#let semibold = 600
#set text(font: families, size: 9.5pt, top-edge: 0.92em, bottom-edge: -0.33em, ligatures: false, overhang: false)
#set par(leading: 0pt, spacing: 0pt, linebreaks: "simple")
#set block(spacing: 0pt)
#show math.equation: set text(size: 1.02em, weight: 400, style: "normal", fill: black)

// In a line of text. An anchor, a link and a box to sign in are all links here, which are told apart afterwards.
#let m(body) = math.equation(math.display(body))
#let anchor(name) = link("@" + name, box(width: 0.01pt, height: 0.01pt))
#let marked-link(target, body) = link(target, text(fill: accent, body))
#let styled-strong(body) = text(weight: semibold, body)
#let styled-emphasis(body) = text(style: "italic", body)
#let styled-struck(body) = strike(body)
#let styled-code(body) = text(font: "DejaVu Sans Mono", size: 8pt, body)
#let styled-superscript(body) = super(typographic: false, size: 0.7em, body)
#let styled-clause(body) = text(size: 8pt, fill: quiet, weight: 400, body)
#let styled-key(body) = text(size: 7.5pt, fill: quiet, weight: 400, body)
#let styled-unit = styled-key
#let styled-void = styled-clause
#let styled-whole(body) = box(body)
#let styled-sum(body) = box(body)
#let badge(body, ..style) = box(inset: (x: 0.3em), ..style, body)
#let styled-given(body) = badge(stroke: 0.6pt, text(weight: semibold, fill: black, body))
#let styled-case(body) = badge(fill: tint, text(size: 7.5pt, fill: accent, weight: 400, body))
#let styled-holds(body) = text(weight: semibold, fill: holds, body)
#let styled-fails(body) = badge(fill: fails, text(weight: semibold, fill: white, body))
// Typst makes a link of each run of glyphs, so only the place is one.
#let recall(statement, place, target) = {
  let cited = text(size: 0.82em, fill: accent, "\u{a0}" + place)
  box(m(statement) + if target == "" { cited } else { link("#" + target, cited) }) + h(0.45em)
}
#let recalls(label, values) = text(size: 8.5pt, text(fill: quiet, label) + values)
#let gauge(length, is-over) = box(width: 100%, height: 2.4mm, {
  place(rect(width: length, height: 100%, fill: if is-over { fails } else { rgb("6c9fd4") }))
  place(rect(width: 80%, height: 100%, stroke: 0.4pt))
})

// Blocks.
#let title(level, body) = block(
  sticky: true, breakable: false, width: 100%,
  above: (13.8pt, 8.9pt, 6.6pt).at(level - 1), below: (4.8pt, 2.6pt, 1.9pt).at(level - 1),
  stroke: (bottom: if level == 1 { 0.6pt + accent }),
  text(size: (12pt, 10.5pt, 9.5pt).at(level - 1), weight: semibold, fill: accent, body),
)
#let numbered(number, body) = box(width: calc.max(8, 1.6 * number.len()) * 1mm, number) + body
#let paragraphs = (
  "": body => block(spacing: 0.4em, body),
  "lead": body => block(spacing: 0.4em, sticky: true, body),
  "bare": body => block(body),
  "title": body => block(above: 0.7em, below: 0.2em, sticky: true, styled-strong(body)),
  "not-needed": body => block(spacing: 0.4em, body),
  "ratio-max": body => block(above: 0.4em, width: 100%, inset: (right: 1.5mm), align(right, styled-strong(body))),
  "replaced": body => block(inset: (left: 1.5em), text(fill: quiet, body)),
  "legend": body => block({ set par(leading: 0.2em); text(size: 8.5pt, fill: quiet, body) }),
)
#let bullets(first, ..items) = block(spacing: 0.2em, if first == none {
  list(indent: 0.4em, body-indent: 0.5em, spacing: 0pt, ..items)
} else { enum(start: first, indent: 0.2em, spacing: 0pt, ..items) })
#let groups = (
  "markdown": body => body,
  "quote": body => block(spacing: 0.4em, inset: (left: 1em), stroke: (left: 1.2pt + rule), body),
  "listing": body => block(
    spacing: 0.6em, width: 100%, inset: (x: 0.7em, y: 0.4em), stroke: (thickness: 0.6pt, dash: "dashed"), body,
  ),
  "parts": body => block(below: 0.6em, { set text(size: 8.5pt); body }),
)
#let code-block(string) = block(spacing: 0.3em, styled-code(string))
#let displayed(indent, body) = block(inset: (left: indent * 1em, y: 0.18em), { set par(spacing: 0.3em); body })
#let together(above, is-tall, body) = block(above: above * 1em, breakable: is-tall, width: 100%, body)
#let point(depth, body) = block(inset: (left: (depth + 0.5) * 1em), par(hanging-indent: 1em, {
  box(width: 1em, text(fill: accent, size: if depth == 0 { 1em } else { 0.55em }, if depth == 0 { "•" } else { move(dy: -0.2em, "■") }))
  body
}))
#let checking(indent, label, line, mark) = block(spacing: 0.25em, inset: (left: indent * 1em), grid(
  columns: (auto, 1fr, auto), fill: tint, inset: (x: 1.5mm, y: 0.3mm), align: horizon,
  label, displayed(0, line), box(mark),
))
#let caption-above(body) = block(above: 0.7em, sticky: true, text(size: 8.5pt, body))
#let illustration(body, caption) = block(above: 3.5mm, below: 2.5mm, breakable: false, width: 100%, align(center, {
  block(body)
  block(above: 1mm, text(size: 8.5pt, caption))
}))
#let picture(file, width, room) = context {
  let natural = measure(image(file, width: width))
  image(file, width: natural.width * calc.min(1, room / natural.width, 190mm / natural.height))
}
#let label-at(x, y, width, side, body) = place(dx: (x - 20) * 1mm, dy: y * 1mm, box(
  width: (width + 40) * 1mm, height: 4mm, inset: (left: if side == left { 20mm } else { 0mm }, right: if side == right { 20mm } else { 0mm }),
  align(side + horizon, text(size: 8.5pt, body)),
))
#let symbol-entry(symbol, meaning) = par(hanging-indent: 7em, box(width: 7em, symbol) + meaning)
#let symbol-band(..halves) = block(breakable: false, stroke: (bottom: 0.3pt + rule), inset: (y: 0.3em), text(
  size: 7.5pt, grid(columns: (1fr, 1fr), column-gutter: 1em, ..halves),
))
#let verdict(name, word, body) = {
  let (line, fill, ink) = (
    "pass": (holds, none, holds), "fail": (fails, fails, white),
    "out_of_scope": (black, black, white), "no_checks": (quiet, none, black),
  ).at(name)
  block(above: 4mm, below: 3mm, breakable: false, stroke: 1.2pt + line, grid(
    columns: (auto, 1fr), inset: (x: 4mm, y: 2mm), align: horizon, fill: (fill, none),
    text(size: 16pt, weight: semibold, fill: ink, anchor("verdict") + word), text(size: 10.5pt, body),
  ))
}

// Tables.
#let cell-styles = (
  "": body => body,
  "meaning": body => body,
  "whole": body => body,
  "gauge": body => body,
  "number": body => align(right, body),
  "outcome": body => align(right, body),
  "center": body => align(center, body),
  "clause": styled-clause,
  "ref": styled-clause,
)
#let thin = 0.3pt + rule
#let ruled(widths, size, padding, is-short, has-totals, header, ..cells) = block(
  above: 0.2em, below: 0.5em, breakable: not is-short, {
    set text(size: size)
    let last = widths.len() - 1
    grid(
      columns: widths, align: horizon, stroke: (bottom: thin),
      inset: (x, y) => (left: if x > 0 { 1.1mm } else { 0mm }, right: if x < last { 1.1mm } else { 0mm }, y: padding),
      grid.header(..header, grid.hline(stroke: 0.6pt)), ..cells,
      ..if has-totals { (grid.hline(stroke: 0.6pt),) },
    )
  },
)
#let contents(heading, ..entries) = block(breakable: false, above: 13.8pt, {
  title(1, anchor("contents") + heading)
  let lines = entries.pos().map(((number, name, target)) => block(width: 100%, stroke: (bottom: thin), link("#" + target, grid(
    columns: (1.6em, 1fr, 1.8em), text(fill: accent, number), name,
    align(right + bottom, text(fill: quiet, context str(locate(label(target)).page()))),
  ))))
  let half = calc.ceil(lines.len() / 2)
  grid(columns: (1fr, 1fr), column-gutter: 8mm, lines.slice(0, half).join(), lines.slice(half).join())
})
#let labelled(label, entry) = styled-key(label) + " " + entry
#let signatures(label, ..signers) = block(above: 3mm, breakable: false, stroke: 0.5pt + quiet, grid(
  columns: (1fr,) * signers.pos().len(), inset: (x: 2mm, y: 0.6mm), stroke: (left: 0.5pt + quiet),
  ..signers.pos().map(((role, key, who)) => labelled(key, who)),
  ..signers.pos().map(((role, ..)) => block(link("sign:" + role, box(width: 100%, height: 10mm))) + block(text(size: 7.5pt, fill: quiet, label))),
))
#let logo(file, width, height) = context {
  let natural = measure(image(file))
  image(file, width: natural.width * calc.min(1, width / natural.width, height / natural.height))
}
#let page-number(before, between) = context [#before #counter(page).get().first() #between #counter(page).final().first()]
#let footer(words, number) = text(size: 7.5pt, fill: quiet, words + h(1fr) + number)
