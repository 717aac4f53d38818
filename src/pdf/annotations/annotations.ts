import { embedIn } from '../attachments/attachments.js';
import { QuoinError } from '../base/errors.js';
import type { PdfPage } from '../document/page.js';
import { checked } from '../objects/misuse.js';
import type { PdfObject } from '../objects/objects.js';
import { parseOptions, parseValue } from '../options/parse.js';
import { arrayOf, name, number, record } from '../options/values.js';
import type { PageArea } from '../writer/page-writer.js';
import { type Annotation, annotationOf } from './annotation.js';
import { ANNOTATION_OPTIONS, type AnnotationOptions, checkAnnotation } from './options.js';
import { annotationDict } from './write.js';

/** Where on a page, in points from its bottom left corner as it is shown. */
export interface AnnotationPlace extends Partial<PageArea> {
  /** The lines of a highlight, in place of one area. */
  readonly areas?: readonly PageArea[];
  /** The name of a layer, which is added if the document has none such. */
  readonly layer?: string;
}

const ICON = 20;
const AREA = { x: number(), y: number(), width: number(0), height: number(0) };
const TABLE = { ...ANNOTATION_OPTIONS, ...AREA, areas: arrayOf(record(AREA), 1), layer: name };

/** The annotations of a page. */
export class PdfAnnotations implements Iterable<Annotation> {
  /** @internal */
  constructor(private readonly page: PdfPage) {}

  list(): Annotation[] {
    return this.#items.flatMap((item) => {
      const dict = this.page.document.getDict(item);
      return dict ? [annotationOf(this.page, dict)] : [];
    });
  }

  [Symbol.iterator](): Iterator<Annotation> {
    return this.list().values();
  }

  /** Adds one. The icon of a note or a file needs only `x` and `y`. */
  add(options: AnnotationOptions & AnnotationPlace): Annotation {
    const { page } = this;
    const pdf = page.document;
    const where = (): string => `an annotation on page ${page.index + 1}`;
    const { x, y, width, height, areas, layer, ...own } = parseOptions(TABLE, options, where);
    const spec = checkAnnotation(own);
    if (areas && spec.type !== 'highlight')
      throw new QuoinError(
        'unknown-option',
        `A ${spec.type} annotation has no option "areas".`,
        'Give x, y, width and height.',
      );
    const side = spec.type === 'note' || spec.type === 'file' ? ICON : undefined;
    const complete = (areas ?? [{ x, y, width: width ?? side, height: height ?? side }]).map(
      (area): PageArea => {
        const need = (key: keyof PageArea): number => parseValue(AREA[key], area[key], key, where);
        return { x: need('x'), y: need('y'), width: need('width'), height: need('height') };
      },
    );
    const dict = annotationDict(spec, complete, {
      store: pdf,
      matrix: page.matrix,
      embed: (file) => embedIn(pdf, file),
    });
    dict.set('P', page.ref);
    if (layer) dict.set('OC', (pdf.layers.get(layer) ?? pdf.layers.add(layer)).ref);
    this.#items = [...this.#items, pdf.add(dict)];
    return annotationOf(page, dict);
  }

  /** Removes one, with its pop-up window. */
  remove(annotation: Annotation): void {
    const { dict } = checked(annotation, 'an object', 'annotations.remove()');
    const pdf = this.page.document;
    const popup = pdf.getDict(dict, 'Popup');
    const goes = (item: PdfObject): boolean =>
      [dict, popup ?? dict].some((each) => each === pdf.getDict(item));
    if (!this.#items.some(goes)) {
      const message = `That annotation is not on page ${this.page.index + 1}.`;
      throw new QuoinError('unknown-annotation', message, "Pass one from this page's annotations.list().");
    }
    for (const item of this.#items.filter(goes)) pdf.objects.discard(item);
    this.#items = this.#items.filter((item) => !goes(item));
  }

  get #items(): readonly PdfObject[] {
    return this.page.document.getArray(this.page.dict, 'Annots') ?? [];
  }

  /** A new array each time, because pages may share one. */
  set #items(items: readonly PdfObject[]) {
    this.page.document.objects.discard(this.page.dict.get('Annots'));
    this.page.dict.set('Annots', items.length > 0 ? [...items] : undefined);
  }
}
