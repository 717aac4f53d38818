import { readFileSync } from 'node:fs';
import { Composer } from 'quoin';
import { expect, test } from 'vitest';

// A released name is kept for good: add to these lists with care, and never take from them.
const PUBLIC_NAMES = {
  '.': {
    values: `Composer ConformanceError Form PdfDocument QuoinError annotation barcode box cell chart
      columnBreak columns createElement defineBox draw endnote endnotes field figure findSystemFont
      flex footnote frontMatter heading image index indexTerm leader list listSystemFonts loadFont
      loadImage loremIpsum markdown newPage pageBreak qrCode ref rule spacer span stack stamp table
      text toc`,
    types: `Annotation AnnotationOptions AnnotationPlace Attachment AttachmentOptions AttachmentSource
      BarcodeOptions BarcodeType Border Box BoxDefinition BoxLayout BoxOptions Break BreakableText
      Canvas CellContent CellOptions CellPlace ChartOptions ChartSeries ChartType ChartValue
      Children ColorInput Column ColumnsOptions ComposerOptions Content CustomPiece CustomRoom
      DocumentMetadata Drawing DrawingArea EncryptionAlgorithm EncryptionOptions EncryptionReport
      FieldCalculation FieldChoice FieldFormat FieldInput FieldKind FieldOptions FieldSelector
      FieldSettings FieldTextStyle FieldType FieldValue FigureOptions FlexOptions FlowPoint FontFace
      FontFaces FontFamilies FontFamily FontInfo FontInput FontLoader FontLoaderResult FontOptions
      FontSource FontVariant FormField FormValues GlyphInfo HeadingOptions ImageOptions ImageSource
      IndexOptions IndexTermOptions LayerCondition LayerDefinitions LayerOptions Length LineBreaker
      LineMeasure ListMarker ListOptions LoremIpsumOptions MarkdownOptions MetadataChanges Movie
      MovieActivation MovieTime NewPageOptions NoteOptions NumberStyle Numbering OpenOptions
      OutputIntent PageFurniture PageInfo PageLayout PageShape PageSizeName PageStyle PdfAnnotations
      PdfAttachments PdfFont PdfFonts PdfForm PdfLayer PdfLayers PdfPage PdfPages Permission
      Permissions PlacedField QrCodeOptions RefOptions RefPart Relationship Role RunLayout
      SaveOptions SaveResult Sides Span SpanStyle StackOptions Standard Style StyleDefinition
      SystemFont SystemFontOptions SystemFontQuery TableCell TableLabels TableOptions TextStyle
      TocOptions Total Warning WriteResult`,
  },
  './pdf': {
    values: `Canvas Form Keyword ParseError PdfDict PdfDocument PdfName PdfRef PdfStream PdfString
      PdfWriter QuoinError Tokenizer applyFormat calculationScript escapeFieldName fileSpec
      findSystemFont formatScripts getFilter listSystemFonts loadFont loadImage pdfDict pdfName
      readCalculation readFileSpec readFormat registerFilter registerSecurityHandler serialize`,
    types: `BlendMode ByteInput ColorInput CryptMethod DocumentMetadata EncryptedPart EncryptionAlgorithm
      EncryptionOptions EncryptionReport Fault FaultHandler FieldCalculation FieldChoice FieldFormat
      FieldInput FieldKind FieldSelector FieldSettings FieldTextStyle FieldType FieldValue
      FileResolver FileSpec FillRule Filter FilterStep FontFace FontFaces FontFamilies FontFamily
      FontInput FontLoader FontLoaderResult FontMetrics FontOptions FontSource FontVariant FormField
      FormOptions FormValues GlyphInfo Gradient GradientOptions GradientStop Image IndirectObject
      LineCap LineJoin Matrix MetadataChanges ObjectTable OpenOptions Paint PdfEntries PdfFont
      PdfForm PdfObject PdfPage PdfPages PdfVersion PdfWriterOptions Permission Permissions
      PlacedField Point RadialGradientOptions Rectangle Revision Revisions SaveOptions SaveResult
      SecurityHandler ShapeOptions Sink Source StreamData StreamSource SystemFont SystemFontOptions
      SystemFontQuery TextOptions Token TokenizerOptions UnlockRequest Unlocked Warning
      WarningHandler XrefLine`,
  },
  './template': {
    values: 'loadTemplate parseTemplate readData readRecords templateSchema',
    types: 'DataInput DataOptions DataRecord Template TemplateLoader TemplateOptions',
  },
  './invoice': {
    values: 'InvoiceError attachInvoiceXml invoice invoiceTotals invoiceXml',
    types: `Invoice InvoiceAdjustment InvoiceLabels InvoiceLine InvoiceOptions InvoiceTotals InvoiceType
      InvoiceViolation`,
  },
  './jsx-runtime': {
    values: 'Fragment jsx jsxs',
    types: 'Component JSX',
  },
  './jsx-dev-runtime': {
    values: 'Fragment jsxDEV',
    types: 'JSX',
  },
  './batch': {
    values: 'batch worker',
    types: 'BatchFailure BatchOptions BatchProgress BatchResult BatchSink WorkerOptions WorkerResult',
  },
};

const read = (path: string) => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8');
const { './package.json': _, ...entryPoints } = JSON.parse(read('package.json')).exports;
const sorted = (names: string) => names.split(/\s+/).sort();

/** Types leave no trace at run time, so they are read from the entry point's source. */
function typesIn(source: string): string[] {
  return [...source.matchAll(/^export (type )?\{([^}]*)\}/gm)].flatMap(([, allTypes, list]) =>
    [...list.matchAll(allTypes ? /(\w+)\s*(?:,|$)/g : /\btype (?:\w+ as )?(\w+)/g)].map(([, name]) => name),
  );
}

test('every entry point has its list of names', () => {
  expect(Object.keys(entryPoints)).toEqual(Object.keys(PUBLIC_NAMES));
});

test.each(Object.entries(PUBLIC_NAMES))(
  '%s exports its names and no others',
  async (entry, { values, types }) => {
    const path = entryPoints[entry].default.replace(/^\.\/dist(.*)\.js$/, 'src$1.ts');
    expect(Object.keys(await import(/* @vite-ignore */ `../${path}`)).sort()).toEqual(sorted(values));
    expect(typesIn(read(path)).sort()).toEqual(sorted(types));
    expect(read(path)).not.toMatch(/^export (\*|interface|declare|type [^{])/m);
  },
);

test.each([
  [{ Body: { source: 'a.ttf', subst: false } }, 'unknown-option'],
  [{ Body: { regular: 'a.ttf', bolt: 'b.ttf' } }, 'unknown-option'],
  [{ Body: { source: 'a.ttf', subset: 'no' } }, 'bad-value'],
])("the fonts %j fail with the code that a builder's options have", async (fonts, code) => {
  await expect(async () => new Composer({ fonts }).text('a').toBytes()).rejects.toMatchObject({ code });
});
