// The `quoin/pdf` entry: the PDF layer on its own, with no layout code.

export { fileSpec } from './attachments/file-spec.js';
export { type FileSpec, readFileSpec } from './attachments/read-file-spec.js';
export { QuoinError, type Warning, type WarningHandler } from './base/errors.js';
export type { Source } from './base/source.js';
export { Canvas, type TextOptions } from './canvas/canvas.js';
export type { ColorInput } from './canvas/color.js';
export { Form, type FormOptions } from './canvas/form.js';
export type { Gradient, GradientOptions, GradientStop, RadialGradientOptions } from './canvas/gradient.js';
export type { Matrix } from './canvas/matrix.js';
export type { Point } from './canvas/path-builder.js';
export type { Paint } from './canvas/pen.js';
export type { BlendMode, FillRule, LineCap, LineJoin } from './canvas/state.js';
export { PdfDocument } from './document/document.js';
export type { Rectangle } from './document/lookup.js';
export type { DocumentMetadata, MetadataChanges } from './document/metadata.js';
export type { ObjectTable } from './document/object-table.js';
export type { OpenOptions, SaveOptions, SaveResult } from './document/options.js';
export type { PdfPage } from './document/page.js';
export type { PdfPages } from './document/pages.js';
export type { IndirectObject, Revision, Revisions } from './document/revision.js';
export type { Filter } from './filters/filter.js';
export { getFilter, registerFilter } from './filters/registry.js';
export type { FilterStep } from './filters/steps.js';
export { findSystemFont, listSystemFonts, loadFont } from './fonts/facade.js';
export type { FontMetrics, ShapeOptions } from './fonts/font.js';
export type {
  FontFace,
  FontFaces,
  FontFamilies,
  FontFamily,
  FontInput,
  FontOptions,
  FontSource,
} from './fonts/font-options.js';
export type { FontLoader, FontLoaderResult, FontVariant, SystemFontOptions } from './fonts/loader.js';
export type { GlyphInfo, PdfFont } from './fonts/pdf-font.js';
export type { SystemFont, SystemFontQuery } from './fonts/system/system-font.js';
export { calculationScript, readCalculation } from './forms/actions/calculation.js';
export { escapeFieldName } from './forms/actions/expression.js';
export { applyFormat, formatScripts, readFormat } from './forms/actions/format.js';
export type { FieldCalculation, FieldFormat } from './forms/actions/types.js';
export type { FieldChoice, FieldType, FieldValue, FormField } from './forms/field.js';
export type { FieldSelector, FormValues, PdfForm } from './forms/form.js';
export type { FieldInput, FieldKind, FieldSettings } from './forms/options.js';
export type { FieldTextStyle, PlacedField } from './forms/place.js';
export type { Image } from './images/image.js';
export { loadImage } from './images/load.js';
export {
  PdfDict,
  type PdfEntries,
  PdfName,
  type PdfObject,
  PdfRef,
  pdfDict,
  pdfName,
} from './objects/objects.js';
export { serialize } from './objects/serialize.js';
export { PdfStream, type StreamData, type StreamSource } from './objects/stream.js';
export { PdfString } from './objects/string.js';
export type { TokenizerOptions } from './reader/cursor.js';
export { type Fault, type FaultHandler, ParseError } from './reader/faults.js';
export type { ByteInput } from './reader/input.js';
export type { FileResolver } from './reader/stored-stream.js';
export { Keyword, type Token, Tokenizer, type XrefLine } from './reader/tokenizer.js';
export type { CryptMethod } from './security/crypt-filters.js';
export {
  registerSecurityHandler,
  type SecurityHandler,
  type Unlocked,
  type UnlockRequest,
} from './security/handlers.js';
export type { EncryptedPart, EncryptionAlgorithm, EncryptionOptions } from './security/options.js';
export type { Permission, Permissions } from './security/permissions.js';
export type { EncryptionReport } from './security/report.js';
export type { PdfVersion, PdfWriterOptions } from './writer/file-layout.js';
export { PdfWriter } from './writer/pdf-writer.js';
export type { Sink } from './writer/sink.js';
