# yaml-language-server: $schema=quoin.schema.json
# quoin render report.yaml                     uses the sample data
# quoin render report.yaml --data sales.csv    uses yours; the lines of a CSV file are `rows`
quoin: 1
data: report-data.csv
locale: en-IE
currency: EUR
title: Sales report, {{ period }}
author: Harbour Paper Ltd

let:
  period: first quarter of 2026
  accent: "#0f5c63"
  allRevenue: "{{ rows | sum: 'revenue' }}"
  allTargets: "{{ rows | sum: 'target' }}"
  regions:
    each: "rows | group_by: 'region'"
    content:
      name: "{{ name }}"
      Revenue: "{{ items | sum: 'revenue' }}"
      Target: "{{ items | sum: 'target' }}"
  best: "{{ regions | sort: 'revenue' | last }}"

style: { fontSize: 10.5, color: "#1c2330" }
styles:
  heading: { color: "{{ accent }}" }
  label: { fontSize: 8, bold: true, letterSpacing: 0.6, color: "#5c6470" }
  tableHeader: { color: "{{ accent }}", borderBottom: { width: 1, color: "{{ accent }}" } }
  tableGroup: { background: "#eaf3f3" }

page:
  margin: [20mm, 22mm, 14mm]
  footer:
    fontSize: 8.5
    text: ["Harbour Paper Ltd · Sales report", { leader: " " }, "Page {{ page }} of {{ pages }}"]

content:
  - { text: HARBOUR PAPER LTD, style: label }
  - { heading: Sales report, fontSize: 32, spaceBefore: 0, spaceAfter: 0 }
  - { text: "The {{ period }}", fontSize: 14, color: "#5c6470", marginBottom: 22 }

  - flex:
      each:
        - { name: REVENUE, figure: "{{ allRevenue | money: 0 }}" }
        - { name: AGAINST TARGET, figure: "{{ allRevenue | divided_by: allTargets | percent: 1 }}" }
        - { name: UNITS SOLD, figure: "{{ rows | sum: 'units' | number }}" }
      stack:
        - { text: "{{ name }}", style: label }
        - { text: "{{ figure }}", fontSize: 22, bold: true }
      gap: 0
      flex: 1
      padding: [12, 14]
      background: "#eaf3f3"
      borderRadius: 4
    gap: 10
    marginBottom: 20

  - { heading: Summary, level: 2 }
  - markdown: |
      Revenue came to **{{ allRevenue | money }}** in {{ regions.size }} regions, against a target of
      {{ allTargets | money }}. The largest was {{ best.name }}, with
      {{ best.revenue | divided_by: allRevenue | percent: 0 }} of all sales.
  - list:
      each: regions
      text:
        - { span: "{{ name }}", bold: true }
        - if: revenue >= target
          then: " passed its target by {{ revenue | minus: target | money: 0 }}."
          else: " fell {{ target | minus: revenue | money: 0 }} short of its target."

  - { heading: By region, level: 2 }
  - figure:
      chart: bar
      data: "{{ regions }}"
      x: name
      y: [Revenue, Target]
      format: "money: 0"
      colors: ["{{ accent }}", "#e0a030"]
      height: 250
    caption: Revenue and target in each region

  - { heading: By product, level: 2, breakBefore: page }
  - table:
      rows: "{{ rows }}"
      groupBy: region
      fontSize: 9.5
      columns:
        - { header: Product, value: product, width: 1fr }
        - { header: Units, value: units, format: number, total: sum, width: 60 }
        - { header: Revenue, value: revenue, format: money, total: sum, width: 85 }
        - { header: Target, value: target, format: money, total: sum, width: 85 }
        - { header: Difference, value: "{{ revenue | minus: target }}", format: money, total: sum, width: 80 }
      cell:
        if: column == 5 and value < 0
        color: "#b3261e"
      labels: { subtotal: "{{ group }} in all" }
