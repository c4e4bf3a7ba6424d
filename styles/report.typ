// The report layout: the counterpart of report.css. Its column is 174 mm wide.
#let with-margin(words, margin) = block(words + if margin != none { " " + h(1fr) + box(styled-clause(margin)) })
#let cited(role, is-short, ..cells) = block(breakable: not is-short, {
  set text(size: if role == "states" { 8.5pt } else { 9pt })
  let widths = ("data": (41%, 1fr), "conditions": (27%, 1fr, 6%), "states": (35%, 1fr)).at(role)
  grid(columns: (..widths, 17.5%), align: horizon, stroke: (bottom: thin), inset: (y: 0.35mm, right: 1.5mm), ..cells)
})
#let letterhead(company, address, picture) = block(below: 5mm, stroke: (bottom: 1.2pt + accent), inset: (bottom: 2.5mm), grid(
  columns: (1fr, 55mm), align: (horizon, right + horizon),
  block(text(size: 12pt, weight: semibold, company)) + block(text(size: 8.5pt, fill: quiet, address)), picture,
))
#let opening(kind, title, subtitle, ..particulars) = {
  block(text(size: 9pt, weight: semibold, fill: accent, upper(kind)))
  block(spacing: 0.5mm, text(size: 20pt, weight: semibold, bottom-edge: -0.23em, anchor("title") + title))
  block(text(size: 12pt, subtitle))
  block(above: 3mm, grid(
    columns: particulars.pos().map(((width, ..)) => width), inset: (right: 4mm),
    ..particulars.pos().map(((_, label, entry)) => block(text(size: 7.5pt, fill: quiet, label)) + block(entry)),
  ))
}
#let pages(left-words, right-words, foot, watermark, body) = context {
  let header = block(width: 174mm, stroke: (bottom: 0.4pt + rule), inset: (bottom: 1mm), text(size: 8pt, fill: quiet, grid(
    columns: (55%, 45%), left-words, align(right, right-words),
  )))
  let above = 15mm + measure(header).height
  set page(paper: "a4", margin: (top: above, right: 16mm, bottom: 17mm, left: 20mm), background: {
    set align(top + left)
    place(watermark)
    context if here().page() > 1 { place(dx: 20mm, dy: 10mm, header) }
    place(dx: 20mm, dy: 287mm, block(width: 174mm, foot))
  })
  v(14mm - above)
  body
}
