# yaml-language-server: $schema=quoin.schema.json
# quoin render book.yaml
# The text is in book-chapters.md. Each `#` heading there opens a chapter.
quoin: 1
lang: en-GB
title: "{{ name }}"
author: "{{ publisher }}"

let:
  name: Setting Type by Hand
  subtitle: A short primer for the composing room
  publisher: Harbour Paper Press

# For a typeface of your own, put its files beside this one:
# fonts:
#   Body: { regular: Body-Regular.ttf, italic: Body-Italic.ttf, bold: Body-Bold.ttf }
style: { font: Times, fontSize: 11.5, lineHeight: 15, textAlign: justify, hyphenate: true }
numbering: { headings: 1 }

styles:
  centred: { textAlign: center, hyphenate: false }
  heading1: { fontSize: 22, bold: false, textAlign: center, breakBefore: page, margin: [60, 0, 30] }
  heading2: { fontSize: 12.5, bold: false, italic: true }

page:
  size: A5
  margin: [16mm, 17mm, 14mm, 21mm]
  mirrorMargins: true
  header:
    style: centred
    italic: true
    fontSize: 9.5
    text:
      if: opensChapter
      then: "\_"
      else: { if: odd, then: "{{ chapter }}", else: "{{ name }}" }
  footer: { text: "{{ label }}", style: centred, fontSize: 9.5 }

pageStyles:
  bare: { header: null, footer: null }

content:
  - { newPage: bare, numberStyle: lower-roman }
  - { text: "{{ name }}", style: centred, fontSize: 30, lineHeight: 1.1, marginTop: 110 }
  - rule: { width: 48, align: center, margin: [24, 0] }
  - { text: "{{ subtitle }}", style: centred, italic: true, fontSize: 13 }
  - { text: "{{ publisher | upcase }}", style: centred, fontSize: 10, letterSpacing: 1.2, frameAlign: bottom }

  - newPage: bare
  - { text: "Published by {{ publisher }}, Cork.", style: centred, fontSize: 9, frameAlign: bottom }

  - { heading: Contents, numbered: false, toc: false }
  - toc: { depth: 2 }

  - { newPage: default, side: right, pageNumber: 1 }
  - include: book-chapters.md
