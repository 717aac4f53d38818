import type { Element } from '../layout/fragment.js';
import type { PaintObserver } from '../layout/paint/observer.js';
import { Tagger } from '../layout/tagging/tagger.js';
import type { WarningHandler } from '../pdf/base/errors.js';
import { PdfDict, type PdfRef, pdfDict } from '../pdf/objects/objects.js';
import { Audit } from '../pdf/standards/audit.js';
import { addIntent, loadIntent, replaceRgb } from '../pdf/standards/output-intent.js';
import { claims, profileOf } from '../pdf/standards/profile.js';
import type { DocumentWriter, DocumentWriterOptions } from '../pdf/writer/document-writer.js';
import type { ComposerSpec } from './composer-options.js';

/** What tags and standards add to the writing of a document. */
interface Conformance {
  readonly writerOptions: Pick<DocumentWriterOptions, 'version' | 'info' | 'inspect' | 'beforeCatalog'>;
  /** Call it once, before anything is painted. */
  start(document: DocumentWriter): readonly PaintObserver[];
}

export async function conformanceOf(options: ComposerSpec, warn: WarningHandler): Promise<Conformance> {
  const profile = options.standard?.length ? profileOf(options.standard) : undefined;
  const intent =
    profile?.archive || options.outputIntent ? await loadIntent(options.outputIntent) : undefined;
  const audit = profile && new Audit(profile, intent?.components === 4, warn);
  const { encryption } = options;
  audit?.settings(
    options,
    !encryption ? 'none' : encryption.permissions?.accessibility === false ? 'inaccessible' : 'accessible',
  );
  let tagger: Tagger | undefined;
  let rgb: PdfRef | undefined;

  return {
    writerOptions: {
      version: profile?.version,
      // PDF/A-4 keeps metadata in XMP alone (ISO 19005-4, 6.1.3).
      info: profile?.archive?.part !== 4,
      inspect:
        audit &&
        ((object) => {
          audit.object(object);
          if (rgb) replaceRgb(object, rgb);
        }),
      async beforeCatalog(document) {
        tagger?.finish();
        await audit?.conclude();
        if (profile) document.schemas.push(...claims(profile));
        if (profile?.archive?.level === 'f') ensureFileTree(document);
      },
    },
    start(document) {
      rgb = intent && addIntent(document, intent);
      document.resources.monitor = audit;
      if (options.tagged || profile?.tagged) tagger = new Tagger(document, options.lang, audit);
      return [...(tagger ? [tagger] : []), ...(audit ? [placeTracker(audit)] : [])];
    },
  };
}

/** PDF/A-4f asks for the tree of attachments even if it is empty (ISO 19005-4, A.2). */
function ensureFileTree({ catalog }: DocumentWriter): void {
  const names = catalog.get('Names') ?? pdfDict();
  if (names instanceof PdfDict && !names.has('EmbeddedFiles'))
    catalog.set('Names', names.set('EmbeddedFiles', pdfDict({ Names: [] })));
}

/** Keeps the audit told of the innermost named box that is being painted. */
function placeTracker(audit: Audit): PaintObserver {
  const path: Element[] = [];
  const nowhere = audit.place;
  let number = 0;
  const describe = (elements: readonly Element[], page: number): string => {
    const named = elements.findLast(({ name }) => name);
    return named?.name ? `${named.name()} on page ${page}` : `page ${page}`;
  };
  const here = (): string => describe(path, number);
  return {
    enter({ element }, _, __, page) {
      path.push(element);
      number = page.number;
      audit.place = here;
    },
    leave: () => void path.pop(),
    remember() {
      const [elements, page] = [[...path], number];
      return () => {
        audit.place = () => describe(elements, page);
      };
    },
    endPage() {
      audit.place = nowhere;
    },
  };
}
