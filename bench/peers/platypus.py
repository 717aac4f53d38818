"""ReportLab Platypus: <workload> <n> <out.pdf>, with the documents of data.js as JSON on stdin."""
import io
import json
import os
import sys
import time
from xml.sax.saxutils import escape

from reportlab import rl_config
from reportlab.lib.enums import TA_JUSTIFY, TA_RIGHT
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import registerFont, stringWidth
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import BaseDocTemplate, Frame, LongTable, PageTemplate, Paragraph, Table

rl_config.useA85 = 0
registerFont(TTFont("Body", os.environ["FONT"]))
registerFont(TTFont("Bold", os.environ["FONT_BOLD"]))
BODY = ParagraphStyle("body", fontName="Body", fontSize=10, leading=11.5)


def render(story, footer):
    def on_page(canvas, doc):
        canvas.setFont("Body", 10)
        canvas.drawCentredString(A4[0] / 2, 20, footer(doc.page))

    out = io.BytesIO()
    frame = Frame(36, 36, A4[0] - 72, A4[1] - 72, 0, 0, 0, 0)
    templates = [PageTemplate(frames=[frame], onPage=on_page)]
    BaseDocTemplate(out, pagesize=A4, pageCompression=1, pageTemplates=templates).build(story)
    return out.getvalue()


def paragraph(text, style=BODY):
    return Paragraph(escape(text).replace("\n", "<br/>"), style)


def grid(data):
    # Plain strings are much cheaper than Paragraphs but do not wrap.
    def cell(text, width):
        return paragraph(text) if " " in text and stringWidth(text, "Body", 10) > width - 6 else text

    rows = [list(map(cell, row, data["widths"])) for row in data["rows"]]
    everything = (0, 0), (-1, -1)
    return LongTable([data["head"]] + rows, colWidths=data["widths"], repeatRows=1, style=[
        ("FONT", *everything, "Body", 10, 11.5),
        ("FONT", (0, 0), (-1, 0), "Bold", 10, 11.5),
        ("GRID", *everything, 0.5, "black"),
        ("VALIGN", *everything, "TOP"),
        ("LEFTPADDING", *everything, 3),
        ("RIGHTPADDING", *everything, 3),
        ("ALIGN", (data["firstNumeric"], 0), (-1, -1), "RIGHT"),
    ])


def invoice(data):
    return render([
        paragraph(data["title"], BODY.clone("title", fontName="Bold", fontSize=18, leading=22)),
        Table([[paragraph(data["from"]), paragraph(data["to"])]], spaceBefore=12, spaceAfter=12),
        grid(data),
        paragraph(data["totals"], BODY.clone("totals", fontName="Bold", alignment=TA_RIGHT, spaceBefore=12)),
    ], lambda page: data["footer"])


def table(data):
    return render([grid(data)], lambda page: f"Page {page}")


def book(data):
    language = "" if os.environ.get("HYPHENATE") == "0" else "en_US"
    style = BODY.clone("book", alignment=TA_JUSTIFY, spaceAfter=6, hyphenationLang=language)
    return render([paragraph(text, style) for text in data["paragraphs"]], str)


workload, _, path = sys.argv[1:]
docs = json.load(sys.stdin)
start = time.perf_counter()
for doc in docs:
    pdf = {"invoice": invoice, "table": table, "book": book}[workload](doc)
print(json.dumps({"msPerDoc": (time.perf_counter() - start) * 1000 / len(docs)}))
with open(path, "wb") as file:
    file.write(pdf)
