// A magazine page: text in columns that flows round a disc, a floated picture and a box that spans the columns.
import { Composer, type DrawingArea, image, leader, span, text } from 'quoin';
import { ACCENT, DATE, INK, logo, MUTED, SERIF, TINT } from './shared/house-style.js';
import { PRIMER } from './shared/primer.js';

const DISC = { x: 297.6, y: 420, radius: 74 };
// The book's paragraphs, less the calls of its notes.
const [stick, stone] = PRIMER.chapters
  .slice(1)
  .map(({ paragraphs }) => paragraphs.map((paragraph) => paragraph.replace(/\{\d+\}/g, '')));

/** The disc and some air round it, as a polygon from the page's top left corner. */
const clearing = Array.from({ length: 36 }, (_, step): [number, number] => {
  const [angle, reach] = [(step * Math.PI) / 18, DISC.radius + 10];
  return [DISC.x + reach * Math.cos(angle), DISC.y + reach * Math.sin(angle)];
});

function paper({ canvas, width, height }: DrawingArea): void {
  canvas
    .fillColor(ACCENT)
    .rect(-9, height - 14, width + 18, 23)
    .fill();
  canvas.circle(DISC.x, height - DISC.y, DISC.radius).fill();
}

export default function magazine(): Composer {
  const composer = new Composer({
    title: 'Held by friction alone',
    lang: 'en',
    date: DATE,
    fonts: { Serif: SERIF },
    style: { color: INK },
    page: {
      margin: ['17mm', '18mm', '12mm'],
      bleed: '3mm',
      template: paper,
      exclusions: [clearing],
      footer: text([span('THE QUAY', { bold: true, letterSpacing: 1 }), leader(' '), 'Winter 2026'], {
        fontSize: 8,
      }),
    },
  });
  composer.text('CRAFT', { bold: true, letterSpacing: 2, color: '#b7791f', marginBottom: 2 });
  composer.heading('Held by friction alone', { font: 'Serif', fontSize: 42, margin: [0, 0, 6] });
  composer.text(
    'A page of metal type is thousands of loose pieces and a few wedges. It works because every line is exactly as long as the last.',
    {
      fontSize: 14,
      color: MUTED,
      width: '80%',
      marginBottom: 20,
    },
  );
  composer.text('“The measure\nis law.”', {
    position: 'absolute',
    top: DISC.y - 22,
    left: 0,
    right: 0,
    font: 'Serif',
    fontSize: 19,
    lineHeight: 1.2,
    italic: true,
    color: 'white',
    textAlign: 'center',
  });
  return composer.columns(
    [
      image(logo, { float: 'left', width: 38, margin: [3, 9, 0, 0], alt: 'A pair of quoins' }),
      [...stick, stone[2], stone[3]].map((paragraph, index) =>
        text(paragraph, { textIndent: index === 0 ? 0 : '1.2em' }),
      ),
      text(
        [
          span('Try it yourself. ', { bold: true, color: ACCENT }),
          'The composing room is open on the first Saturday of each month.',
        ],
        {
          columnSpan: 'all',
          marginTop: 16,
          padding: 12,
          background: TINT,
          textAlign: 'center',
        },
      ),
    ],
    { gap: 22, font: 'Serif', fontSize: 10.2, lineHeight: 14.6, textAlign: 'justify', paragraphSpacing: 0 },
  );
}
