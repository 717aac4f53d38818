// Quoin as users get it: the built package, its public interface and its default settings.
import { Composer, text } from '../dist/index.js';
import { FONT, FONT_BOLD, main } from './harness.js';
import { documentOptions, gridOptions } from './quoin-options.js';

const compose = (footer) => new Composer(documentOptions({ regular: FONT, bold: FONT_BOLD }, footer));

await main({
  invoice: (data) =>
    compose(() => data.footer)
      .text(data.title, { fontSize: 18, bold: true })
      .columns([text(data.from), text(data.to)], { count: 2, margin: [12, 0] })
      .table(gridOptions(data))
      .text(data.totals, { bold: true, textAlign: 'right', margin: { top: 12 } })
      .toBytes(),
  table: (data) =>
    compose(({ page, pages }) => `Page ${page} of ${pages}`)
      .table(gridOptions(data))
      .toBytes(),
  book: ({ paragraphs }) =>
    compose(({ page }) => String(page))
      .add(paragraphs.map((paragraph) => text(paragraph, { textAlign: 'justify', lang: 'en' })))
      .toBytes(),
});
