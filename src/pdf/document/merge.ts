import { toLatin1 } from '../base/bytes.js';
import { adoptLayers } from '../layers/copied.js';
import { PdfDict, type PdfObject, type PdfRef, pdfName } from '../objects/objects.js';
import { PdfStream } from '../objects/stream.js';
import { sameObject } from './compare.js';
import { Copier } from './copier.js';
import type { PdfDocument } from './document.js';
import { annotationsOf } from './field-tree.js';
import { mergeFields } from './merge-fields.js';
import { isTagged, TagMerger } from './merge-tags.js';
import {
  DestinationTable,
  filterOutline,
  type OutlineItem,
  readOutline,
  relinkOutline,
} from './navigation.js';
import { PdfPage } from './page.js';
import { INHERITED } from './page-tree.js';
import { hasRefs } from './reachable.js';

/** For each target, its copies of other documents' streams: pages that come one by one still share their fonts. */
let copiedStreams: WeakMap<PdfDocument, WeakMap<PdfStream, PdfRef>> | undefined;

/**
 * Copies distinct pages of one document into `target`, with their links, outline items, fields, layers and tags;
 * all of its pages also bring its attachments. The caller places the pages, at `index`.
 */
export function importPages(target: PdfDocument, pages: readonly PdfPage[], index: number): PdfPage[] {
  target.metadataEditor.withdrawClaims('given pages from elsewhere');
  const source = pages[0].document;
  const destinations = new DestinationTable(source);
  const chosen = new Set(pages.map(({ dict }) => dict));
  const whole = pages.length === source.pages.length;
  const leadsOut = (item: PdfObject): boolean => {
    const page = destinations.targetOf(item);
    return page !== undefined && !chosen.has(page);
  };
  const shown = new Set(pages.flatMap(annotationsOf));
  copiedStreams ??= new WeakMap();
  const streams = copiedStreams.get(target) ?? new WeakMap<PdfStream, PdfRef>();
  copiedStreams.set(target, streams);
  const met: PdfStream[] = [];
  // In a document that is only partly tagged, screen readers would skip the other pages.
  const keepsTags = isTagged(source) && (isTagged(target) || target.pages.length === 0);
  const tags = keepsTags ? new TagMerger(source, target) : undefined;

  const copier: Copier = new Copier(source, target, {
    omits: (object) => !whole && object instanceof PdfDict && object.has('Rect') && !shown.has(object),
    known(object) {
      if (!(object instanceof PdfStream) || hasRefs(object)) return undefined;
      met.push(object);
      const ref = streams.get(object);
      return sameObject(target.resolve(ref), object) ? ref : undefined;
    },
    adjust(copy, original) {
      tags?.note(copy, original);
      // Names could clash with the target's, so links are made to point at their pages directly.
      const key = original.has('Dest') ? 'Dest' : source.getName(original, 'S') === 'GoTo' ? 'D' : undefined;
      const explicit = key && destinations.explicit(original.get(key));
      if (explicit) copy.set(key, copier.direct(explicit));
    },
  });

  const refs = pages.map(() => target.reserve());
  for (const [at, page] of pages.entries()) copier.assign(page.ref, refs[at]);
  const copies = pages.map((page, at) => {
    const dict = page.dict.clone().set('Type', pdfName('Page')).set('Parent', undefined).set('B', undefined);
    for (const key of INHERITED) dict.set(key, source.refOf(page.inherited(key)) ?? page.inherited(key));
    if (!dict.has('MediaBox')) dict.set('MediaBox', [...page.mediaBox]);
    const annotations = source
      .getArray(dict, 'Annots')
      ?.filter(
        (item) => source.getDict(item) && !(source.getName(item, 'Subtype') === 'Link' && leadsOut(item)),
      );
    const copy = copier.copy(dict.set('Annots', annotations)) as PdfDict;
    target.put(refs[at], copy);
    return new PdfPage(target, refs[at], copy);
  });

  const outline = filterOutline(readOutline(source), (item) =>
    destinations.targetOf(item) ? !leadsOut(item) : whole,
  );
  insertOutline(target, copyOutline(copier, outline, leadsOut), index);
  mergeNamedDestinations(target, copier, (value) => chosen.has(destinations.pageOf(value) ?? source.catalog));
  mergeFields(target, copier, whole);
  tags?.merge(copier, whole, index === 0);
  adoptLayers(target.layers, copier);
  if (source !== target) {
    if (whole) target.attachments.copyFrom(source, copier);
    warnOfLosses(target, source, keepsTags);
  }
  for (const stream of met) {
    const ref = copier.copied(source.refOf(stream));
    if (ref) streams.set(stream, ref);
  }
  if (copier.hasUnfinished) {
    target.beforeSave(async () => {
      await source.finishPending();
      copier.copyUnfinished();
    });
  }
  if (source.version > target.version) target.catalog.set('Version', pdfName(source.version));
  return copies;
}

function copyOutline(
  copier: Copier,
  items: readonly OutlineItem[],
  leadsOut: (item: PdfDict) => boolean,
): OutlineItem[] {
  return items.map(({ dict, children }) => {
    const own = dict.clone();
    for (const key of [
      'Parent',
      'Prev',
      'Next',
      'First',
      'Last',
      'SE',
      ...(leadsOut(dict) ? ['Dest', 'A'] : []),
    ])
      own.delete(key);
    return { dict: copier.copy(own) as PdfDict, children: copyOutline(copier, children, leadsOut) };
  });
}

/** The new items go before the first top-level one that leads to page `index` or beyond. */
function insertOutline(pdf: PdfDocument, added: readonly OutlineItem[], index: number): void {
  if (added.length === 0) return;
  const items = readOutline(pdf);
  const destinations = new DestinationTable(pdf);
  const later = new Set<PdfDict | undefined>([...pdf.pages].slice(index).map(({ dict }) => dict));
  const found = later.size > 0 ? items.findIndex(({ dict }) => later.has(destinations.targetOf(dict))) : -1;
  const at = found < 0 ? items.length : found;
  relinkOutline(pdf, [...items.slice(0, at), ...added, ...items.slice(at)]);
}

/** Other files may link to these names. Where one is taken, the target's own stays. */
function mergeNamedDestinations(
  target: PdfDocument,
  copier: Copier,
  isCopied: (value: PdfObject) => boolean,
): void {
  const offered = copier.source.getNames('Dests').filter(([, value]) => isCopied(value));
  if (offered.length === 0) return;
  const own = target.getNames('Dests');
  const taken = new Set(own.map(([key]) => toLatin1(key.bytes)));
  const added = offered.filter(([key]) => !taken.has(toLatin1(key.bytes)));
  if (added.length > 0)
    target.setNames('Dests', [...own, ...added.map(([key, value]) => [key, copier.copy(value)] as const)]);
}

/** What belongs to a document as a whole, and cannot be joined to another's. */
function warnOfLosses(target: PdfDocument, source: PdfDocument, keepsTags: boolean): void {
  const lost = [
    isTagged(source) && !keepsTags && 'tags',
    source.getNames('JavaScript').length > 0 && 'document scripts',
    source.get(source.get(source.catalog, 'AcroForm'), 'XFA') && 'XFA form',
  ].filter(Boolean);
  if (lost.length === 0) return;
  target.warn({
    code: 'not-merged',
    message: `Pages were copied from another document without its ${lost.join(' and ')}.`,
    hint: 'Only the document that pages are added to keeps these, so open that one first and add the others to it.',
  });
}
