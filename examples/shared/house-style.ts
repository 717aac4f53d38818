import { createRequire } from 'node:module';
import { type FontFaces, stamp } from 'quoin';

export const INK = '#1c2330';
export const ACCENT = '#0f5c63';
export const TINT = '#eaf3f3';
export const MUTED = '#5c6470';

/** A fixed date makes each example the same bytes every time. */
export const DATE = '2026-01-05';

export const euros = new Intl.NumberFormat('en-IE', { style: 'currency', currency: 'EUR' });

const serif = (face: string): string =>
  createRequire(import.meta.url).resolve(`source-serif/TTF/SourceSerif4-${face}.ttf`);
export const SERIF: FontFaces = {
  regular: serif('Regular'),
  italic: serif('It'),
  bold: serif('Semibold'),
  boldItalic: serif('SemiboldIt'),
};

/** Two wedges, as a pair of quoins lies in a chase. */
export const logo = stamp(34, 34, ({ canvas }) => {
  canvas.fillColor(ACCENT).moveTo(0, 0).lineTo(30, 0).lineTo(0, 30).closePath().fill();
  canvas.fillColor('#e0a030').moveTo(34, 34).lineTo(4, 34).lineTo(34, 4).closePath().fill();
});

/** Whole numbers below a bound, the same ones on every run. */
export function seeded(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
}
