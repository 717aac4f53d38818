import { type PdfEntries, type PdfRef, pdfDict, pdfName } from '../../pdf/objects/objects.js';
import { PdfString } from '../../pdf/objects/string.js';
import { type StructureElement, StructureTree } from '../../pdf/structure/tree.js';
import type { DocumentWriter } from '../../pdf/writer/document-writer.js';
import type { Element, Fragment, Piece, Rect } from '../fragment.js';
import type { PageContext } from '../paint/context.js';
import type { Annotation, PaintObserver } from '../paint/observer.js';
import { textOf } from '../text/glyphs.js';
import { holdsOnlyElements, isHeading, nestedRole, startsLine, wrapperFor } from './nesting.js';

/** What a standard asks of the structure. The tagger reports, and the standard judges. */
interface StructureChecks {
  heading(level: number, name: () => string, page: number): void;
  missingAlt(name: () => string, page: number): void;
}

/** An element that has begun, and may go on over many pages. */
interface Node {
  readonly element: StructureElement;
  readonly parent: Node | undefined;
  readonly inLine: boolean;
  /** Whether the parent was made only to hold this, and ends with it. */
  readonly wrapped: boolean;
  readonly hasLang: boolean;
  hasBody?: boolean;
}

/** A piece that is being painted. */
interface Level {
  readonly node: Node;
  /** Whether the node is this piece's own, and not an ancestor's. */
  readonly owns: boolean;
  /** Set inside an artifact, to the type of the box that began it. */
  readonly artifact: string | undefined;
  readonly fragment: Fragment | undefined;
  /** A paragraph made for content that a grouping element cannot hold itself. */
  filler?: Node;
}

const PAGINATION: Readonly<Record<string, string>> = {
  header: 'Header',
  footer: 'Footer',
  watermark: 'Watermark',
};
const LONGEST_DESCRIPTION = 200;

/** Builds the structure tree from what is painted. An element is written and freed at its last piece. */
export class Tagger implements PaintObserver {
  readonly #tree: StructureTree;
  readonly #levels: Level[];
  readonly #open = new Map<Element, Node>();
  /** Whose marked-content sequence is open on the canvas: a node's, or an artifact's. */
  #marking: Node | string | undefined;

  constructor(
    document: DocumentWriter,
    private readonly lang: string | undefined,
    private readonly checks: StructureChecks | undefined,
  ) {
    this.#tree = new StructureTree(document);
    const root = {
      element: this.#tree.root,
      parent: undefined,
      inLine: false,
      wrapped: false,
      hasLang: false,
    };
    this.#levels = [{ node: root, owns: false, artifact: undefined, fragment: undefined }];
  }

  get element(): PdfRef {
    return this.#top.node.element.ref;
  }

  get #top(): Level {
    return this.#levels[this.#levels.length - 1];
  }

  enter(piece: Piece, fragment: Fragment, area: Rect, page: PageContext): void {
    const { element } = piece;
    const above = this.#top;
    const decorative =
      element.role === 'Artifact' ||
      (element.alt === '' && (element.role ?? 'Figure') === 'Figure') ||
      fragment.effects?.repeated;
    const artifact = above.artifact ?? (decorative || page.repeated ? element.type : undefined);
    const node = artifact
      ? undefined
      : (this.#open.get(element) ?? this.#begin(piece, above.node, area, page));
    if (node && !piece.last) this.#open.set(element, node);

    this.#levels.push({ node: node ?? above.node, owns: node !== undefined, artifact, fragment });
  }

  leave(piece: Piece, page: PageContext): void {
    const { node, owns, filler } = this.#levels.pop() as Level;
    if (filler) this.#end(filler);
    if (!owns || !piece.last) return;
    if (!piece.first) this.#open.delete(piece.element);
    const { role, alt } = node.element;
    if ((role === 'Figure' || role === 'Formula') && alt === undefined)
      this.checks?.missingAlt(nameOf(piece.element), page.number);
    this.#end(node);
  }

  draw(decoration: boolean, lang: string | undefined, page: PageContext): void {
    const level = this.#top;
    const artifact = level.artifact ?? (decoration || page.repeated ? 'decoration' : undefined);
    const owner = artifact ?? this.#holder(level);
    if (owner === this.#marking) return;
    this.interrupt(page);
    this.#marking = owner;
    const { canvas } = page.writer;
    if (typeof owner === 'string') {
      const subtype = PAGINATION[owner];
      canvas.beginMarkedContent(
        'Artifact',
        subtype ? pdfDict({ Type: pdfName('Pagination'), Subtype: pdfName(subtype) }) : undefined,
      );
      return;
    }
    const { element } = owner;
    if (lang !== undefined && (lang !== this.lang || owner.hasLang)) element.lang = lang;
    canvas.beginMarkedContent(
      element.role,
      pdfDict().set('MCID', this.#tree.addContent(element, page.writer)),
    );
  }

  interrupt(page: PageContext): void {
    if (this.#marking !== undefined) page.writer.canvas.endMarkedContent();
    this.#marking = undefined;
  }

  annotate(
    { role, target, description }: Annotation,
    write: (entries: PdfEntries) => PdfRef,
    page: PageContext,
  ): PdfRef {
    const { node, fragment, artifact } = this.#top;
    // An annotation is never an artifact. One in a page's furniture goes at the top of the tree, out of the table or list that is open.
    const around = artifact ? this.#levels[0].node : node;
    const shares = around.element.role === role && (role !== 'Form' || around.element.kids.length === 0);
    const holder = shares ? around : this.#newNode(role, around);
    const words = description ?? (wordsIn(fragment).trim() || target);
    // A field has no text of its own to be read out (ISO 14289-1, 7.18.1).
    if (role === 'Form') holder.element.alt ??= words;
    const key = this.#tree.newKey();
    const ref = write({
      StructParent: key,
      Contents: words ? PdfString.fromText(holder.element.alt ?? words) : undefined,
    });
    this.#tree.addAnnotation(holder.element, key, ref, page.writer);
    if (target?.startsWith('#')) {
      let referrer: Node | undefined = holder;
      while (referrer && referrer.element.role !== 'TOCI') referrer = referrer.parent;
      (referrer ?? holder).element.target = target.slice(1);
    }
    if (!shares) this.#end(holder);
    return ref;
  }

  endPage(page: PageContext): void {
    this.interrupt(page);
    this.#tree.endPage();
  }

  /** Ends what never had a last piece, as a clip hid it. */
  finish(): void {
    for (const node of this.#open.values()) this.#end(node);
    const { filler } = this.#levels[0];
    if (filler) this.#end(filler);
    this.#tree.finish();
  }

  #begin(piece: Piece, parent: Node, area: Rect, page: PageContext): Node | undefined {
    const { element } = piece;
    const { alt, lang, attributes } = element;
    const asked = element.role ?? (alt === undefined ? undefined : 'Figure');
    if (asked === undefined) return undefined;
    if (asked === 'Figure' && parent.element.role === 'Figure') {
      // A picture in a captioned figure is that figure, and its own words describe it best.
      parent.element.alt =
        parent.element.kids.length === 0 ? (alt ?? parent.element.alt) : (parent.element.alt ?? alt);
      if (alt === undefined || parent.element.alt === alt) return undefined;
    }
    const role = nestedRole(asked, parent.element.role, parent.inLine);
    if (role === undefined) return undefined;
    if (isHeading(role)) this.checks?.heading(Number(role[1]), nameOf(element), page.number);
    if (role === 'TBody') parent.hasBody = true;
    if (role === 'TFoot') this.#ensureBody(parent);

    const node = this.#newNode(role, parent, lang);
    node.element.alt = alt;
    if (role === asked) node.element.attributes = attributes;
    if (role === 'Figure' && piece.last)
      node.element.attributes = {
        BBox: [area.x, area.y, area.x + area.width, area.y + area.height].map(Math.round),
      };
    return node;
  }

  #newNode(role: string, around: Node, lang?: string): Node {
    const wrapper = around.inLine ? undefined : wrapperFor(role, around.element.role);
    const parent = wrapper ? this.#newNode(wrapper, around) : around;
    const element = this.#tree.open(role, parent.element);
    element.lang = lang;
    const hasLang = lang !== undefined || parent.hasLang || parent.element.lang !== undefined;
    return {
      element,
      parent,
      inLine: parent.inLine || startsLine(role),
      wrapped: wrapper !== undefined,
      hasLang,
    };
  }

  #end(node: Node): void {
    if (node.element.role === 'Table') this.#ensureBody(node);
    this.#tree.close(node.element);
    if (node.wrapped && node.parent) this.#end(node.parent);
  }

  /** A table with a head or a foot must have a body, if only an empty one (ISO 14289-1, 7.2). */
  #ensureBody(table: Node): void {
    if (!table.hasBody) this.#end(this.#newNode('TBody', table));
    table.hasBody = true;
  }

  #holder(level: Level): Node {
    if (!holdsOnlyElements(level.node.element.role)) return level.node;
    level.filler ??= this.#newNode('P', level.node);
    return level.filler;
  }
}

function nameOf(element: Element): () => string {
  return element.name ?? (() => element.type);
}

function wordsIn(fragment: Fragment | undefined, before = ''): string {
  let words = before;
  for (const item of fragment?.items ?? []) {
    if (words.length >= LONGEST_DESCRIPTION) break;
    if (item.kind === 'text') words += textOf(item);
    else if (item.kind === 'child' && item.fragment.piece?.element.role !== 'Artifact')
      words = `${wordsIn(item.fragment, words).trimEnd()} `;
  }
  return words;
}
