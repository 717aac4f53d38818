export { type FigureOptions, figure } from './dsl/book/figure.js';
export { type HeadingOptions, heading } from './dsl/book/heading.js';
export { endnote, endnotes, footnote, type NoteOptions } from './dsl/book/notes.js';
export type { Numbering } from './dsl/book/numbering.js';
export { type RefOptions, type RefPart, ref } from './dsl/book/ref.js';
export { type IndexOptions, type IndexTermOptions, index, indexTerm } from './dsl/book/terms.js';
export { type TocOptions, toc } from './dsl/book/toc.js';
export { annotation } from './dsl/builders/annotation.js';
export { columnBreak, pageBreak, rule, spacer } from './dsl/builders/breaks.js';
export { type ColumnsOptions, columns, type StackOptions, stack } from './dsl/builders/containers.js';
export { type BoxDefinition, defineBox } from './dsl/builders/custom.js';
export {
  type BoxOptions,
  box,
  draw,
  type FlowPoint,
  stamp,
} from './dsl/builders/drawn.js';
export { type FlexOptions, flex } from './dsl/builders/flex.js';
export { type ImageOptions, type ImageSource, image } from './dsl/builders/image.js';
export { type ListMarker, type ListOptions, list } from './dsl/builders/list.js';
export { type LoremIpsumOptions, loremIpsum } from './dsl/builders/lorem.js';
export { leader, span, text } from './dsl/builders/text.js';
export { chart } from './dsl/chart/chart.js';
export type { ChartOptions, ChartSeries, ChartType, ChartValue } from './dsl/chart/options.js';
export {
  type BarcodeOptions,
  type BarcodeType,
  barcode,
  type QrCodeOptions,
  qrCode,
} from './dsl/codes/codes.js';
export type { WriteResult } from './dsl/compose.js';
export { Composer } from './dsl/composer.js';
export type { ComposerOptions } from './dsl/composer-options.js';
export { type FieldOptions, field } from './dsl/forms/field.js';
export { createElement } from './dsl/jsx/create.js';
export { frontMatter, type MarkdownOptions, markdown } from './dsl/markdown/markdown.js';
export { newPage } from './dsl/page/new-page.js';
export type { NewPageOptions, PageFurniture, PageShape, PageStyle } from './dsl/page/page-style.js';
export type { PageSizeName } from './dsl/page/sizes.js';
export type { TextStyle } from './dsl/style/text-properties.js';
export type { Border, Break, Length, Sides, SpanStyle, Style, StyleDefinition } from './dsl/style/types.js';
export { type CellOptions, cell, type TableCell } from './dsl/table/cell.js';
export type {
  CellContent,
  CellPlace,
  Column,
  TableLabels,
  TableOptions,
  Total,
} from './dsl/table/options.js';
export { table } from './dsl/table/table.js';
export type { Box, Children, Content, Span } from './dsl/tree/nodes.js';
export type { CustomPiece, CustomRoom } from './layout/boxes/custom.js';
export type { Drawing, DrawingArea } from './layout/boxes/drawn.js';
export type { NumberStyle } from './layout/numerals.js';
export type { BoxLayout, PageLayout, RunLayout } from './layout/pages/inspect.js';
export type { PageInfo } from './layout/pages/page.js';
export type { Role } from './layout/tagging/roles.js';
export type { BreakableText, LineBreaker, LineMeasure } from './layout/text/line-breaker.js';
export type { Annotation, Movie } from './pdf/annotations/annotation.js';
export type { AnnotationPlace, PdfAnnotations } from './pdf/annotations/annotations.js';
export type { AnnotationOptions, MovieActivation, MovieTime } from './pdf/annotations/options.js';
export type { Attachment } from './pdf/attachments/attachment.js';
export type { PdfAttachments } from './pdf/attachments/attachments.js';
export type { AttachmentOptions, AttachmentSource, Relationship } from './pdf/attachments/options.js';
export { QuoinError, type Warning } from './pdf/base/errors.js';
export type { Canvas } from './pdf/canvas/canvas.js';
export type { ColorInput } from './pdf/canvas/color.js';
export { Form } from './pdf/canvas/form.js';
export { PdfDocument } from './pdf/document/document.js';
export type { DocumentMetadata, MetadataChanges } from './pdf/document/metadata.js';
export type { OpenOptions, SaveOptions, SaveResult } from './pdf/document/options.js';
export type { PdfPage } from './pdf/document/page.js';
export type { PdfPages } from './pdf/document/pages.js';
export type { FontInfo, PdfFonts } from './pdf/font-reading/fonts.js';
export { findSystemFont, listSystemFonts, loadFont } from './pdf/fonts/facade.js';
export type {
  FontFace,
  FontFaces,
  FontFamilies,
  FontFamily,
  FontInput,
  FontOptions,
  FontSource,
} from './pdf/fonts/font-options.js';
export type { FontLoader, FontLoaderResult, FontVariant, SystemFontOptions } from './pdf/fonts/loader.js';
export type { GlyphInfo, PdfFont } from './pdf/fonts/pdf-font.js';
export type { SystemFont, SystemFontQuery } from './pdf/fonts/system/system-font.js';
export type { FieldCalculation, FieldFormat } from './pdf/forms/actions/types.js';
export type { FieldChoice, FieldType, FieldValue, FormField } from './pdf/forms/field.js';
export type { FieldSelector, FormValues, PdfForm } from './pdf/forms/form.js';
export type { FieldInput, FieldKind, FieldSettings } from './pdf/forms/options.js';
export type { FieldTextStyle, PlacedField } from './pdf/forms/place.js';
export { loadImage } from './pdf/images/load.js';
export type { PdfLayer, PdfLayers } from './pdf/layers/layers.js';
export type { LayerCondition, LayerDefinitions, LayerOptions } from './pdf/layers/options.js';
export type { EncryptionAlgorithm, EncryptionOptions } from './pdf/security/options.js';
export type { Permission, Permissions } from './pdf/security/permissions.js';
export type { EncryptionReport } from './pdf/security/report.js';
export type { OutputIntent } from './pdf/standards/output-intent.js';
export { ConformanceError, type Standard } from './pdf/standards/standard.js';
