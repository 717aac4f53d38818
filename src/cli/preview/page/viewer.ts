import type * as PdfJs from 'pdfjs-dist';
import { element } from './dom.js';

const PIXELS_PER_POINT = 96 / 72;
const GUTTERS = 32;
/** How far beyond the window pages are kept drawn. */
const NEAR = 800;
/** The area of canvas that every browser can allocate. */
const MOST_PIXELS = 2 ** 24;

const pdfjsFile = (path: string): string => new URL(`pdfjs/${path}`, location.href).href;
const pdfjs: typeof PdfJs = await import(pdfjsFile('pdf.min.mjs'));
pdfjs.GlobalWorkerOptions.workerSrc = pdfjsFile('pdf.worker.min.mjs');

export interface Sheet {
  readonly page: PdfJs.PDFPageProxy;
  readonly view: HTMLElement;
  /** CSS pixels for each point. */
  readonly scale: number;
}

async function draw({ page, view, scale }: Sheet): Promise<void> {
  if (view.firstChild) return;
  const { width, height } = page.getViewport({ scale: 1 });
  const density = Math.min(scale * devicePixelRatio, Math.sqrt(MOST_PIXELS / (width * height)));
  const canvas = view.appendChild(element('canvas'));
  [canvas.width, canvas.height] = [Math.ceil(width * density), Math.ceil(height * density)];
  await page.render({ canvas, viewport: page.getViewport({ scale: density }) }).promise;
}

/** A column of pages, of which only those near the window are drawn. */
export class Viewer {
  readonly #worker = new pdfjs.PDFWorker();
  #document: PdfJs.PDFDocumentProxy | undefined;
  #sheets = new Map<Element, Sheet>();
  readonly #observer = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) {
        const sheet = this.#sheets.get(target);
        // A drawing is cancelled when a newer document takes its place.
        if (sheet && isIntersecting) draw(sheet).catch(() => {});
        else target.replaceChildren();
      }
    },
    { root: document, rootMargin: `${NEAR}px` },
  );

  constructor(
    private readonly container: HTMLElement,
    private readonly zoom: () => string,
  ) {}

  get pageCount(): number {
    return this.#sheets.size;
  }

  sheetAt(x: number, y: number): Sheet | undefined {
    const view = document.elementFromPoint(x, y)?.closest('.page');
    return view ? this.#sheets.get(view) : undefined;
  }

  async open(data: ArrayBuffer, password: string | undefined): Promise<void> {
    const opened = await pdfjs.getDocument({
      data,
      password,
      worker: this.#worker,
      // The machine's own Helvetica would look different from one machine to the next.
      useSystemFonts: false,
      standardFontDataUrl: pdfjsFile('standard_fonts/'),
      cMapUrl: pdfjsFile('cmaps/'),
      wasmUrl: pdfjsFile('wasm/'),
    }).promise;
    const pages = Array.from({ length: opened.numPages }, (_, index) => opened.getPage(index + 1));
    await this.#show(await Promise.all(pages));
    await this.#document?.loadingTask.destroy();
    this.#document = opened;
  }

  /** Shows the same pages at the current zoom. */
  rescale(): Promise<void> {
    return this.#show([...this.#sheets.values()].map(({ page }) => page));
  }

  #scaleFor(pages: readonly PdfJs.PDFPageProxy[]): number {
    const widest = pages.reduce((most, page) => Math.max(most, page.getViewport({ scale: 1 }).width), 1);
    const fitting = (document.documentElement.clientWidth - GUTTERS) / widest;
    const zoom = this.zoom();
    if (zoom === 'auto') return Math.min(fitting, 1.25 * PIXELS_PER_POINT);
    return zoom === 'width' ? fitting : Number(zoom) * PIXELS_PER_POINT;
  }

  /** Draws what will be in view before it swaps the pages, so nothing flickers, and stays at the same place. */
  async #show(pages: readonly PdfJs.PDFPageProxy[]): Promise<void> {
    const scale = this.#scaleFor(pages);
    const sheets = pages.map((page): Sheet => {
      const view = element('div');
      const { width, height } = page.getViewport({ scale });
      view.className = 'page';
      Object.assign(view.style, { width: `${Math.round(width)}px`, height: `${Math.round(height)}px` });
      return { page, view, scale };
    });
    const old = [...this.#sheets.values()];
    const inView = (sheet: Sheet | undefined): boolean => {
      const bounds = sheet?.view.getBoundingClientRect();
      return bounds !== undefined && bounds.bottom > 0 && bounds.top < innerHeight;
    };
    await Promise.all(sheets.filter((_, index) => (old.length ? inView(old[index]) : index === 0)).map(draw));

    const [left, top] = [scrollX, scrollY];
    const anchor = old.findIndex(inView);
    const share = anchor < 0 ? 0 : (top - old[anchor].view.offsetTop) / old[anchor].view.offsetHeight;
    const column = document.createDocumentFragment();
    for (const { view } of sheets) column.append(view);
    this.#observer.disconnect();
    this.container.replaceChildren(column);
    this.#sheets = new Map(sheets.map((sheet) => [sheet.view, sheet]));
    const same = top > 0 ? sheets[anchor]?.view : undefined;
    scrollTo(left, same ? Math.round(same.offsetTop + share * same.offsetHeight) : top);
    for (const { view } of sheets) this.#observer.observe(view);
  }
}
