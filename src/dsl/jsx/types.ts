import type { figure } from '../book/figure.js';
import type { HeadingOptions } from '../book/heading.js';
import type { NoteOptions } from '../book/notes.js';
import type { RefOptions } from '../book/ref.js';
import type { IndexOptions, IndexTermOptions } from '../book/terms.js';
import type { TocOptions } from '../book/toc.js';
import type { annotation } from '../builders/annotation.js';
import type { ColumnsOptions, StackOptions } from '../builders/containers.js';
import type { BoxOptions, FlowPoint } from '../builders/drawn.js';
import type { FlexOptions } from '../builders/flex.js';
import type { ImageOptions, ImageSource } from '../builders/image.js';
import type { ListOptions } from '../builders/list.js';
import type { LoremIpsumOptions } from '../builders/lorem.js';
import type { ChartOptions } from '../chart/options.js';
import type { barcode, qrCode } from '../codes/codes.js';
import type { FieldOptions } from '../forms/field.js';
import type { MarkdownOptions } from '../markdown/markdown.js';
import type { NewPageOptions } from '../page/page-style.js';
import type { TextStyle } from '../style/text-properties.js';
import type { Length, SpanStyle, Style } from '../style/types.js';
import type { CellOptions } from '../table/cell.js';
import type { CellContent, TableOptions } from '../table/options.js';
import type { Box, Children, Content, Span } from '../tree/nodes.js';

type OptionsOf<Builder extends (...args: never[]) => unknown> = Exclude<
  Parameters<Builder>[1],
  string | undefined
>;

/** Children, or the attribute that stands for them. */
type Holds<Name extends string, Value, Child = Value> = { readonly [Key in Name]?: Value } & {
  readonly children?: Child;
};
type Inline = Holds<'content', Content>;
type Blocks = { readonly children?: Children };
type Words = string | number | readonly (string | number)[];
type Empty = { readonly children?: undefined };

// biome-ignore lint/suspicious/noExplicitAny: an intrinsic element cannot be generic in its rows
type AnyRow = any;

interface Elements {
  text: Style & Inline;
  span: SpanStyle & Inline;
  heading: HeadingOptions & Inline;
  leader: TextStyle & Holds<'pattern', string>;
  image: ImageOptions & Empty & ({ readonly source: ImageSource } | { readonly src: ImageSource });
  list: ListOptions & Holds<'items', Iterable<Children> | AsyncIterable<Children>, Children>;
  item: Blocks;
  table: Partial<TableOptions<AnyRow>> & Blocks;
  row: { readonly children?: CellContent };
  cell: CellOptions & { readonly children?: Children | bigint | Date };
  stack: StackOptions & Blocks;
  flex: FlexOptions & Blocks;
  columns: ColumnsOptions & Blocks;
  box: Empty & (BoxOptions | (Style & { readonly type: string; readonly props?: unknown }));
  draw: { readonly children: (point: FlowPoint) => unknown };
  rule: Style & Empty;
  spacer: Empty & { readonly height: Length };
  loremIpsum: LoremIpsumOptions & Empty;
  pageBreak: Empty;
  columnBreak: Empty;
  newPage: NewPageOptions & Empty & { readonly pageStyle?: string };
  figure: OptionsOf<typeof figure> & Blocks;
  footnote: NoteOptions & Holds<'content', Content | Children>;
  endnote: NoteOptions & Holds<'content', Content | Children>;
  endnotes: Style & Empty;
  ref: RefOptions & Empty & { readonly id: string };
  toc: TocOptions & Empty;
  indexTerm: IndexTermOptions & Holds<'term', string | readonly string[], Words>;
  index: IndexOptions & Empty;
  markdown: MarkdownOptions & Holds<'source', string, Words>;
  chart: ChartOptions<AnyRow> & Empty;
  field: FieldOptions & Empty & { readonly name: string };
  annotation: Parameters<typeof annotation>[0] & Blocks;
  qrCode: OptionsOf<typeof qrCode> & Holds<'value', Parameters<typeof qrCode>[0], Words>;
  barcode: OptionsOf<typeof barcode> & Holds<'value', Parameters<typeof barcode>[0], Words>;
}

/** A function from props to content. An async one may stand wherever boxes may. */
export type Component<Props = object> = (props: Props) => CellContent | Promise<Children>;

/** The types that TypeScript checks JSX against. */
export declare namespace JSX {
  type Element = Box | Span;
  type ElementType = keyof IntrinsicElements | Component<never>;
  type IntrinsicElements = { [Name in keyof Elements]: Elements[Name] & IntrinsicAttributes };
  interface IntrinsicAttributes {
    /** Accepted out of habit, and ignored. */
    readonly key?: unknown;
  }
  interface ElementChildrenAttribute {
    children: unknown;
  }
}
