import type { OptionTable } from '../pdf/options/parse.js';
import { unchecked } from '../pdf/options/values.js';
import { FIGURE_OPTIONS, figure } from './book/figure.js';
import { HEADING_OPTIONS, heading } from './book/heading.js';
import { endnote, endnotes, footnote, NOTE_OPTIONS } from './book/notes.js';
import { REF_OPTIONS, ref } from './book/ref.js';
import { INDEX_OPTIONS, INDEX_TERM_OPTIONS, index, indexTerm } from './book/terms.js';
import { TOC_OPTIONS, toc } from './book/toc.js';
import { ANNOTATION_BOX_OPTIONS, annotation } from './builders/annotation.js';
import { columnBreak, pageBreak, rule, spacer } from './builders/breaks.js';
import { COLUMNS_OPTIONS, columns, STACK_OPTIONS, stack } from './builders/containers.js';
import { BOX_OPTIONS, box } from './builders/drawn.js';
import { FLEX_OPTIONS, flex } from './builders/flex.js';
import { IMAGE_OPTIONS, image } from './builders/image.js';
import { LIST_OPTIONS, list } from './builders/list.js';
import { LOREM_OPTIONS, loremIpsum } from './builders/lorem.js';
import { leader, SPAN_OPTIONS, span, text } from './builders/text.js';
import { chart } from './chart/chart.js';
import { CHART_OPTIONS, type ChartOptions } from './chart/options.js';
import { BARCODE_OPTIONS, barcode, QR_CODE_OPTIONS, qrCode } from './codes/codes.js';
import { FIELD_OPTIONS, field } from './forms/field.js';
import { MARKDOWN_OPTIONS, markdown } from './markdown/markdown.js';
import { newPage } from './page/new-page.js';
import { NEW_PAGE_OPTIONS } from './page/page-style.js';
import { BuilderOptions, STYLE_ONLY } from './style/properties.js';
import { CELL_OPTIONS, cell, type TableCell } from './table/cell.js';
import { TABLE_OPTIONS } from './table/options.js';
import { table } from './table/table.js';
import type { Box, Children, Span } from './tree/nodes.js';

/** A builder's first argument. */
export interface ElementContent {
  /** Its name, for where it is written as an attribute. */
  readonly name: string;
  /** Inline content, boxes, a list's items, a file, plain text, Markdown, or some other plain value. */
  readonly kind: 'inline' | 'children' | 'items' | 'file' | 'text' | 'markdown' | 'value';
  readonly optional?: boolean;
}

type Built = Box | Span | TableCell;

export interface ElementDefinition {
  readonly builder: (...args: never[]) => Built;
  /** The table of its `BuilderOptions`. */
  readonly options: OptionTable;
  /** Absent where the options are the only argument. */
  readonly content: ElementContent | undefined;
  /** Calls the builder, which checks both arguments. */
  build(content: unknown, options: Readonly<Record<string, unknown>>): Built;
}

function element(
  builder: ElementDefinition['builder'],
  options: BuilderOptions<OptionTable> | OptionTable,
  content?: ElementContent,
  build?: ElementDefinition['build'],
): ElementDefinition {
  const call = builder as (...args: unknown[]) => Built;
  return {
    builder,
    get options() {
      return options instanceof BuilderOptions ? options.table : options;
    },
    content,
    build: build ?? ((value, given) => (content ? call(value, given) : call(given))),
  };
}

const INLINE = { name: 'content', kind: 'inline' } as const;
const CHILDREN = { name: 'children', kind: 'children' } as const;

/** The vocabulary: every builder that has a declarative form. Templates, their JSON Schema and JSX are made from it. */
export const ELEMENTS = {
  text: element(text, STYLE_ONLY, INLINE),
  span: element(span, SPAN_OPTIONS, INLINE),
  heading: element(heading, HEADING_OPTIONS, INLINE),
  leader: element(leader, SPAN_OPTIONS, { name: 'pattern', kind: 'text', optional: true }),
  image: element(image, IMAGE_OPTIONS, { name: 'source', kind: 'file' }),
  list: element(list, LIST_OPTIONS, { name: 'items', kind: 'items' }),
  table: element(table, TABLE_OPTIONS),
  cell: element(cell, CELL_OPTIONS, { ...CHILDREN, optional: true }),
  stack: element(stack, STACK_OPTIONS, CHILDREN),
  flex: element(flex, FLEX_OPTIONS, CHILDREN),
  columns: element(columns, COLUMNS_OPTIONS, CHILDREN),
  box: element(
    box,
    BOX_OPTIONS.with({ props: unchecked() }),
    { name: 'type', kind: 'text', optional: true },
    (type, { props, ...options }) =>
      type === undefined ? box(options) : box(type as string, props, options),
  ),
  rule: element(rule, STYLE_ONLY),
  spacer: element(spacer, {}, { name: 'height', kind: 'value' }),
  loremIpsum: element(loremIpsum, LOREM_OPTIONS),
  pageBreak: element(pageBreak, {}),
  columnBreak: element(columnBreak, {}),
  newPage: element(newPage, NEW_PAGE_OPTIONS, { name: 'pageStyle', kind: 'text', optional: true }),
  figure: element(figure, FIGURE_OPTIONS, CHILDREN),
  footnote: element(footnote, NOTE_OPTIONS, INLINE),
  endnote: element(endnote, NOTE_OPTIONS, INLINE),
  endnotes: element(endnotes, STYLE_ONLY),
  ref: element(ref, REF_OPTIONS, { name: 'id', kind: 'text' }),
  toc: element(toc, TOC_OPTIONS),
  indexTerm: element(indexTerm, INDEX_TERM_OPTIONS, { name: 'term', kind: 'value' }),
  index: element(index, INDEX_OPTIONS),
  markdown: element(markdown, MARKDOWN_OPTIONS, { name: 'source', kind: 'markdown' }),
  chart: element(chart, CHART_OPTIONS, { name: 'type', kind: 'text', optional: true }, (type, options) =>
    chart({ type, ...options } as ChartOptions),
  ),
  field: element(field, FIELD_OPTIONS, { name: 'name', kind: 'text', optional: true }, (name, options) =>
    name === undefined ? field(options as { name: string }) : field(name as string, options),
  ),
  annotation: element(
    annotation,
    ANNOTATION_BOX_OPTIONS,
    { ...CHILDREN, optional: true },
    (children, options) => annotation(options as never, children as Children),
  ),
  qrCode: element(qrCode, QR_CODE_OPTIONS, { name: 'value', kind: 'text' }),
  barcode: element(barcode, BARCODE_OPTIONS, { name: 'value', kind: 'text' }),
} satisfies Record<string, ElementDefinition>;

export type ElementName = keyof typeof ELEMENTS;

export function isElementName(name: string): name is ElementName {
  return Object.hasOwn(ELEMENTS, name);
}
