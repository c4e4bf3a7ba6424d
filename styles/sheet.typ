// The sheet layout: the counterpart of sheet.css. Its frame of 184 mm holds a column of 145 mm and the clauses' margin.
#let with-margin(words, margin) = if margin == none { block(words) } else {
  block(width: 179.5mm, grid(columns: (145mm, 30mm), column-gutter: 4.5mm, words, text(size: 8pt, fill: quiet, v(0.4mm) + margin)))
}
#let cited(role, is-short, ..cells) = block(width: 179.5mm, breakable: not is-short, {
  set text(size: if role == "states" { 8.5pt } else { 9pt })
  let widths = ("data": (74mm, 1fr), "conditions": (45mm, 1fr, 9mm), "states": (58mm, 1fr)).at(role)
  let last = widths.len()
  grid(
    columns: (..widths, 34.5mm), align: horizon, stroke: (x, y) => (bottom: if x < last { thin }),
    inset: (x, y) => if x < last { (y: 0.35mm, right: 1.5mm) } else { (y: 0.35mm, left: 4.5mm) }, ..cells,
  )
})
#let opening(title) = block(above: 1mm, text(size: 15pt, weight: semibold, anchor("title") + title))
#let owner(picture, company, address, kind) = {
  block(below: 0.5mm, picture)
  block(styled-strong(company))
  block(text(size: 7pt, fill: quiet, address))
  block(above: 0.5mm, text(size: 8pt, weight: semibold, fill: accent, upper(kind)))
}
#let title-block(owner, job, sheet, revision, wide, signers) = block(width: 184mm, stroke: 0.7pt, text(size: 9pt, grid(
  columns: (58mm, 1fr, 1fr, 1fr), stroke: 0.4pt, inset: (x: 1.5mm, y: 0.5mm),
  grid.cell(rowspan: 5, align: horizon, inset: (x: 3mm, y: 1mm), owner), job, sheet, revision,
  ..wide.map(grid.cell.with(colspan: 3)), ..signers,
)))
// `header` makes the title block from the page's number, which is left out while its height is measured.
#let pages(header, number, foot, watermark, body) = context {
  let above = 10mm + measure(header(none)).height
  set page(paper: "a4", margin: (top: above + 3mm, right: 46mm, bottom: 17mm, left: 19mm), background: {
    set align(top + left)
    place(watermark)
    place(dx: 16mm, dy: 10mm, header(number))
    place(dx: 16mm, dy: above, rect(width: 184mm, height: 283mm - above, stroke: 0.7pt))
    place(dx: 167mm, dy: above, line(angle: 90deg, length: 283mm - above, stroke: 0.7pt))
    place(dx: 16mm, dy: 284.5mm, block(width: 184mm, foot))
  })
  body
}
