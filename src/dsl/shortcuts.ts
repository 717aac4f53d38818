import { figure } from './book/figure.js';
import { heading } from './book/heading.js';
import { endnotes } from './book/notes.js';
import { index } from './book/terms.js';
import { toc } from './book/toc.js';
import { annotation } from './builders/annotation.js';
import { columnBreak, pageBreak, rule, spacer } from './builders/breaks.js';
import { columns, stack } from './builders/containers.js';
import { type BoxOptions, box, draw } from './builders/drawn.js';
import { flex } from './builders/flex.js';
import { image } from './builders/image.js';
import { list } from './builders/list.js';
import { loremIpsum } from './builders/lorem.js';
import { text } from './builders/text.js';
import { chart } from './chart/chart.js';
import type { ChartOptions, ChartType, ChartValue } from './chart/options.js';
import { barcode, qrCode } from './codes/codes.js';
import { type FieldOptions, field } from './forms/field.js';
import { markdown } from './markdown/markdown.js';
import { newPage } from './page/new-page.js';
import type { Style } from './style/types.js';
import type { CellContent, TableOptions } from './table/options.js';
import { table } from './table/table.js';
import type { Children } from './tree/nodes.js';

/** One chainable method for each block builder: `composer.text(…)` is `composer.add(text(…))`. */
export abstract class Shortcuts {
  abstract add(...children: Children[]): this;

  /** Adds a paragraph. */
  text(...args: Parameters<typeof text>): this {
    return this.add(text(...args));
  }

  /** Adds a heading. */
  heading(...args: Parameters<typeof heading>): this {
    return this.add(heading(...args));
  }

  /** Adds a picture. */
  image(...args: Parameters<typeof image>): this {
    return this.add(image(...args));
  }

  /** Adds a QR code. */
  qrCode(...args: Parameters<typeof qrCode>): this {
    return this.add(qrCode(...args));
  }

  /** Adds a barcode. */
  barcode(...args: Parameters<typeof barcode>): this {
    return this.add(barcode(...args));
  }

  /** Adds content with a numbered caption. */
  figure(...args: Parameters<typeof figure>): this {
    return this.add(figure(...args));
  }

  /** Adds the contents, or a list of figures or tables. */
  toc(...args: Parameters<typeof toc>): this {
    return this.add(toc(...args));
  }

  /** Adds the endnotes that were called since the last such list. */
  endnotes(...args: Parameters<typeof endnotes>): this {
    return this.add(endnotes(...args));
  }

  /** Adds the index. */
  index(...args: Parameters<typeof index>): this {
    return this.add(index(...args));
  }

  /** Adds Markdown. */
  markdown(...args: Parameters<typeof markdown>): this {
    return this.add(markdown(...args));
  }

  /** Adds a note, a highlight, an attached file or a movie. */
  annotation(...args: Parameters<typeof annotation>): this {
    return this.add(annotation(...args));
  }

  /** Adds a list. */
  list(...args: Parameters<typeof list>): this {
    return this.add(list(...args));
  }

  /** Adds boxes one below the other, with a style in common. */
  stack(...args: Parameters<typeof stack>): this {
    return this.add(stack(...args));
  }

  /** Adds newspaper columns. */
  columns(...args: Parameters<typeof columns>): this {
    return this.add(columns(...args));
  }

  /** Adds a flex box. */
  flex(...args: Parameters<typeof flex>): this {
    return this.add(flex(...args));
  }

  /** Adds a horizontal line. */
  rule(...args: Parameters<typeof rule>): this {
    return this.add(rule(...args));
  }

  /** Adds empty height. */
  spacer(...args: Parameters<typeof spacer>): this {
    return this.add(spacer(...args));
  }

  /** Adds a paragraph of placeholder text. */
  loremIpsum(...args: Parameters<typeof loremIpsum>): this {
    return this.add(loremIpsum(...args));
  }

  /** Ends the page. */
  pageBreak(...args: Parameters<typeof pageBreak>): this {
    return this.add(pageBreak(...args));
  }

  /** Ends the column. */
  columnBreak(...args: Parameters<typeof columnBreak>): this {
    return this.add(columnBreak(...args));
  }

  /** Starts a page, in a named page style or in the one that would follow. */
  newPage(...args: Parameters<typeof newPage>): this {
    return this.add(newPage(...args));
  }

  /** Draws on the page that the flow has reached. */
  draw(...args: Parameters<typeof draw>): this {
    return this.add(draw(...args));
  }

  /** Adds a chart. */
  chart<Row = ChartValue>(options: ChartOptions<Row>): this;
  chart<Row = ChartValue>(type: ChartType, options: ChartOptions<Row>): this;
  chart<Row>(first: ChartType | ChartOptions<Row>, options: ChartOptions<Row> = {}): this {
    return this.add(typeof first === 'string' ? chart(first, options) : chart(first));
  }

  /** Adds a field of an interactive form. */
  field(name: string, options?: FieldOptions): this;
  field(options: FieldOptions & { readonly name: string }): this;
  field(first: string | (FieldOptions & { readonly name: string }), options?: FieldOptions): this {
    return this.add(typeof first === 'string' ? field(first, options) : field(first));
  }

  /** Adds a table. */
  table<Row = readonly CellContent[]>(options: TableOptions<Row>): this {
    return this.add(table(options));
  }

  /** Adds a drawn box, or one of a type from `defineBox`. */
  box(options: BoxOptions): this;
  box(type: string, props?: unknown, style?: Style): this;
  box(options: BoxOptions | string, props?: unknown, style?: Style): this {
    return this.add(typeof options === 'string' ? box(options, props, style) : box(options));
  }
}
