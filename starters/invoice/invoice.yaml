# yaml-language-server: $schema=quoin.schema.json
# quoin render invoice.yaml                      uses the sample data
# quoin render invoice.yaml --data other.json    uses yours
quoin: 1
data: invoice-data.json
locale: en-IE
currency: EUR
title: Invoice {{ number }}
author: "{{ seller.name }}"

let:
  seller:
    name: Harbour Paper Ltd
    address: 12 Quay Street, Cork, Ireland
    vat: IE 0000000XA
    iban: IE00 BANK 0000 0000 0000 00
    email: accounts@harbour.example
  accent: "#0f5c63"
  net: "{{ items | sum: 'quantity', 'price' | round: 2 }}"
  tax: "{{ net | times: taxRate | round: 2 }}"
  total: "{{ net | plus: tax }}"

style: { fontSize: 10, color: "#1c2330" }
styles:
  label: { fontSize: 7.5, bold: true, letterSpacing: 0.6, color: "#5c6470", spaceAfter: 2 }
  small: { fontSize: 8.5, color: "#5c6470" }
  panel: { background: "#eaf3f3", borderRadius: 4, padding: [12, 14] }
  tableHeader: { color: "{{ accent }}", borderBottom: { width: 1, color: "{{ accent }}" } }

page:
  size: A4
  margin: [18mm, 20mm, 14mm]
  footer:
    style: small
    text:
      - "{{ seller.name }} · {{ seller.address }} · VAT {{ seller.vat }}"
      - leader: " "
      - Page {{ page }} of {{ pages }}

content:
  - flex:
      - { image: invoice-logo.svg, width: 34, alt: Logo }
      - { text: "{{ seller.name }}", bold: true, fontSize: 15, flex: 1 }
      - { heading: "Invoice {{ number }}", fontSize: 24, color: "{{ accent }}" }
    gap: 12
    alignItems: center
    marginBottom: 40

  - flex:
      - stack:
          - { text: BILL TO, style: label }
          - text: [{ span: "{{ customer.name }}", bold: true }, "\n{{ customer.address }}"]
        gap: 2
      - stack:
          - { text: ISSUED, style: label }
          - "{{ date | date }}"
          - { text: DUE, style: label, marginTop: 6 }
          - "{{ date | add_days: 30 | date }}"
        gap: 2
      - stack:
          - { text: AMOUNT DUE, style: label }
          - { text: "{{ total | money }}", fontSize: 20, bold: true }
        gap: 0
        style: panel
        verticalAlign: middle
    justifyContent: space-between
    marginBottom: 30

  - table:
      rows: "{{ items }}"
      columns:
        - { header: Code, value: code, width: 62 }
        - { header: Item, value: name, width: 1fr }
        - { header: Qty, value: quantity, width: 44 }
        - { header: Unit price, value: price, format: money, width: 72 }
        - { header: Amount, value: "{{ quantity | times: price }}", format: money, total: sum, width: 82 }
      carryForward: true
      labels: { total: Net total }

  - stack:
      - text: ["VAT at {{ taxRate | percent }}", { leader: " " }, "{{ tax | money }}"]
      - text: [Amount due, { leader: " " }, "{{ total | money }}"]
        bold: true
        fontSize: 12
        color: "{{ accent }}"
    style: panel
    padding: [10, 5.5]
    width: 220
    align: right
    keepTogether: true
    breakBefore: avoid

  - if: "note | default: false"
    text: "{{ note }}"
    italic: true
    marginTop: 24

  - flex:
      - stack: [{ text: PAY TO, style: label }, "{{ seller.name }}\nIBAN {{ seller.iban }}"]
        gap: 2
      - stack: [{ text: REFERENCE, style: label }, "INV-{{ number }}"]
        gap: 2
      - stack:
          - { text: QUESTIONS, style: label }
          - span: "{{ seller.email }}"
            link: "mailto:{{ seller.email }}"
        gap: 2
    justifyContent: space-between
    frameAlign: bottom
    paddingTop: 12
    borderTop: { width: 1, color: "{{ accent }}" }
    keepTogether: true
