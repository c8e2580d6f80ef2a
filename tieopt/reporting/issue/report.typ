// Sets the parts that arrive as JSON. Strings are shown as they are, never evaluated.
#let doc = json(bytes(sys.inputs.document))
#let (ink, muted, rule, brick, fail) = ("#1d2733", "#5a6675", "#c9cfd7", "#a1432b", "#b3261e").map(rgb)

#set document(title: doc.title)
#set text(font: "Libertinus Serif", size: 9.5pt, fill: ink, lang: "en", number-type: "lining", hyphenate: false)
#set par(leading: 0.5em, spacing: 0.8em)
#show heading: set block(above: 1.2em, below: 0.6em)
#show heading.where(level: 1): set text(size: 1.25em)
#show heading.where(level: 2): set text(size: 1.15em)

#let shown(it) = if type(it) == str { it } else if type(it) == array { it.map(shown).sum(default: "") } else {
  let styles = (
    bold: strong, italic: emph, sub: sub, super: super, shaded: body => body, dot: colour => text(fill: rgb(colour), sym.circle.filled),
    muted: text.with(fill: muted), fail: text.with(fill: fail, weight: "bold"),
  )
  styles.at(it.style)(shown(it.text))
}

#let tabled(it) = {
  set text(size: 0.9em)
  let cell(it) = table.cell(fill: if type(it) == dictionary and "fill" in it { rgb(it.fill) }, shown(it))
  table(
    columns: it.columns.map(one => if one.wide { 1fr } else { auto }),
    align: it.columns.map(one => if one.right { right } else { left }),
    inset: (x: 0.45em, y: 0.35em),
    stroke: (_, y) => (bottom: if y == 0 and it.headings != () { 0.8pt + ink } else { 0.3pt + rule }),
    ..if it.headings != () { (table.header(..it.headings.map(one => table.cell(align: bottom, text(fill: muted, one)))),) },
    ..it.rows.sum(default: ()).map(cell),
  )
}

// Drawings fill each line, as words do. One that is too large is shrunk, and then says that it is not to scale.
#let figured(it) = layout(room => for one in it.figures {
  let drawn(..size) = image(bytes(one.svg), format: "svg", ..size)
  let size = measure(drawn())
  let shrink = calc.min(1, room.width / size.width, (room.height - 32mm) / size.height)
  box(width: calc.min(calc.max(size.width * shrink + 4mm, 50mm), room.width), inset: (bottom: 2mm), {
    strong(one.title)
    text(fill: muted, "  " + if shrink < 1 { "not to scale" } else { one.scale } + "  " + one.caption)
    block(above: 0.5em, drawn(width: size.width * shrink))
  })
  " "
})

#let worked(it) = block(above: 0.7em, below: 0.7em, breakable: it.steps.len() > 3, {
  block(sticky: true, below: 0.4em, stroke: (top: 0.3pt + ink), inset: (top: 0.35em), width: 100%, {
    strong(it.text)
    h(0.6em)
    text(fill: muted, it.source)
  })
  set par(spacing: 0.6em, leading: 0.45em, hanging-indent: 1em)
  for step in it.steps { par(shown(step)) }
})

#let signed(it) = block(breakable: false, above: 1.5em, stroke: 0.6pt + ink, inset: 4mm, grid(
  columns: (1fr, 45mm), gutter: 6mm,
  {
    it.text
    for name in it.lines { block(above: 8mm, stroke: (top: 0.4pt + ink), width: 100%, inset: (top: 1mm), text(fill: muted, name)) }
  },
  rect(width: 45mm, height: 45mm, stroke: 0.4pt + rule, align(bottom + center, text(fill: muted, "Seal"))),
))

#let built(blocks) = for it in blocks {
  let kinds = (
    heading: it => heading(level: 2, it.text),
    text: it => par(shown(it.text)),
    small: it => par(text(size: 0.88em, fill: muted, shown(it.text))),
    alarm: it => block(stroke: 1.2pt + fail, inset: 0.7em, width: 100%, text(fill: fail, weight: "bold", it.text)),
    list: it => (if it.numbered { enum } else { list })(spacing: 0.55em, ..it.items.map(shown)),
    headline: it => grid(columns: it.figures.map(_ => 1fr), gutter: 3mm, fill: rgb("#f4f6f8"), inset: 3mm,
      ..it.figures.map(((figure, label)) => text(size: 1.8em, strong(figure)) + linebreak() + text(fill: muted, label))),
    beside: it => if it.figures == () { built(it.blocks) } else {
      block(breakable: false, grid(columns: (2fr, 3fr), gutter: 5mm, figured(it), built(it.blocks)))
    },
    pairs: it => { set text(size: 0.9em); grid(columns: (1fr, 1fr, 1fr), gutter: 0.6em, ..it.items.map(shown)) },
    calculation: it => { set text(size: 8.5pt); columns(it.columns, gutter: 6mm, built(it.blocks)) },
    // Or the first two drawings would move on together, and leave their heading alone on a page.
    sideways: it => page(flipped: true, { set text(costs: (widow: 0%, orphan: 0%)); built(it.blocks) }),
    page: it => pagebreak(weak: true),
    table: tabled, figures: figured, working: worked, sign: signed,
  )
  kinds.at(it.kind)(it)
}

// The type shrinks until all of it fits.
#let fitted(body) = layout(room => {
  let sized(size) = { set text(size: size * 1pt); body }
  let fits(size) = measure(sized(size), width: room.width).height <= room.height
  sized((10, 9.5, 9, 8.5, 8, 7.5, 7, 6, 5).find(size => size == 5 or fits(size)))
})

// Each part numbers its own pages, so that it can be issued alone.
#for (number, part) in doc.parts.enumerate(start: 1) {
  let end = label("end-" + str(number))
  set page(paper: doc.paper, margin: (x: 15mm, top: 14mm, bottom: 18mm), footer: context {
    set text(size: 7.5pt, fill: muted)
    grid(columns: (1fr, auto), gutter: 4mm, doc.footer + if doc.alarm != "" { text(fill: fail, strong("  " + doc.alarm)) },
      [Part #number, #part.name: page #counter(page).display() of #counter(page).at(end).first()])
  })
  counter(page).update(1)
  let body = {
    text(fill: brick, size: 0.9em, tracking: 0.05em, strong(upper(part.audience)))
    heading(level: 1, doc.title + ": " + part.name)
    block(above: 0.5em, stroke: (bottom: 1.5pt + brick), width: 100%, inset: (bottom: 0.6em), text(fill: muted, doc.subject))
    built(part.blocks)
  }
  if part.one_page { fitted(body) } else { body }
  if part.overleaf != () { pagebreak(); fitted(built(part.overleaf)) }
  [#metadata(number)#end]
}
