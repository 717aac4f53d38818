import { type BoxLayout, Composer, type ComposerOptions, type PageLayout, QuoinError } from 'quoin';

/** A composer whose body is 400 pt wide and holds exactly `lines` lines of 10 pt, each letter 6 pt wide. */
export function ruled(lines = 50, { page, style, ...options }: ComposerOptions = {}): Composer {
  return new Composer({
    ...options,
    style: { font: 'Courier', fontSize: 10, lineHeight: 1, paragraphSpacing: 0, ...style },
    page: { size: [420, lines * 10 + 20], margin: 10, headerGap: 0, footerGap: 0, ...page },
  }).styles({
    heading: { spaceBefore: 0, spaceAfter: 0, lineHeight: 1 },
    heading1: { fontSize: 10 },
    list: { paragraphSpacing: 0 },
    table: { spaceBefore: 0, spaceAfter: 0, paragraphSpacing: 0 },
    ...Object.fromEntries(
      ['tableCell', 'tableHeader', 'tableTotal', 'tableSubtotal'].map((name) => [
        name,
        { padding: 0, border: 0 },
      ]),
    ),
  });
}

export const numbered = (count: number, prefix = 'line'): string[] =>
  Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);

export const lines = (count: number, prefix = 'line'): string => numbered(count, prefix).join('\n');

export function boxesOf(parent: PageLayout | BoxLayout, type?: string): BoxLayout[] {
  const all = ('boxes' in parent ? parent.boxes : parent.children).flatMap((box) => [box, ...boxesOf(box)]);
  return type ? all.filter((box) => box.type === type) : all;
}

/** The lines of a page's body. */
export function linesOn(page: PageLayout): string[] {
  return page.boxes.filter((box) => !box.repeated && box.text).flatMap((box) => box.text.split('\n'));
}

export const byId = (page: PageLayout, id: string): BoxLayout =>
  boxesOf(page).find((box) => box.id === id) as BoxLayout;

/** The `QuoinError` that a call throws or rejects with. */
export async function failure(work: () => unknown): Promise<QuoinError> {
  try {
    await work();
  } catch (error) {
    if (error instanceof QuoinError) return error;
    throw error;
  }
  throw new Error('It did not fail.');
}
