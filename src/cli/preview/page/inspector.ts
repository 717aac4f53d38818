import type { Sides } from '../../../layout/fragment.js';
import type { PreviewBox } from '../protocol.js';
import { byId, element } from './dom.js';
import type { Sheet, Viewer } from './viewer.js';

const TIP_OFFSET = 16;
/** In points. A rule is too thin to point at otherwise. */
const LEAST_REACH = 3;

/** The boxes under a point, outermost first. Later boxes are painted on top, and a child may lie outside its parent. */
function pathTo(boxes: readonly PreviewBox[], x: number, y: number): PreviewBox[] {
  for (const box of boxes.toReversed()) {
    const inner = pathTo(box.children, x, y);
    const reach = box.height > 0 && box.height < LEAST_REACH ? LEAST_REACH : 0;
    const across = x >= box.x && x < box.x + box.width;
    if (inner.length || (across && y >= box.y - reach && y < box.y + box.height + reach))
      return [box, ...inner];
  }
  return [];
}

const inOrder = (sides: Sides<number> | undefined): number[] =>
  sides ? [sides.top, sides.right, sides.bottom, sides.left] : [0, 0, 0, 0];

const points = (value: number): string => String(Math.round(value * 100) / 100);

function describe(path: readonly PreviewBox[]): Node[] {
  const { width, height, padding, margin, style, place } = path[path.length - 1];
  const facts = {
    size: `${points(width)} × ${points(height)} pt`,
    padding: inOrder(padding).map(points).join(' '),
    margin: inOrder(margin).map(points).join(' '),
    ...style,
  };
  return [
    element('strong', path.map(({ type }) => type).join(' › ')),
    element('em', place ?? ''),
    element(
      'dl',
      ...Object.entries(facts).flatMap(([name, value]) => [element('dt', name), element('dd', value)]),
    ),
  ];
}

function outline(box: PreviewBox, { view, scale }: Sheet): void {
  const pixels = (...values: number[]): string => values.map((value) => `${value * scale}px`).join(' ');
  const { left, top } = view.getBoundingClientRect();
  const margin = inOrder(box.margin).map((side) => Math.max(0, side));
  Object.assign(byId('outline').style, {
    left: `${left + box.x * scale}px`,
    top: `${top + box.y * scale}px`,
    width: pixels(box.width),
    height: pixels(box.height),
  });
  Object.assign(byId('margin').style, {
    inset: pixels(...margin.map((side) => -side)),
    borderWidth: pixels(...margin),
  });
  byId('padding').style.borderWidth = pixels(...inOrder(box.padding));
}

/** Shows the box under the pointer, or with Shift the box that holds it. */
export class Inspector {
  /** A new render has new sheets, so its boxes are fetched anew. */
  readonly #boxes = new WeakMap<Sheet, Promise<PreviewBox[]>>();
  #pointer: PointerEvent | undefined;

  constructor(private readonly viewer: Viewer) {
    const follow = (pointer: PointerEvent | undefined): void => {
      this.#pointer = pointer;
      void this.refresh();
    };
    addEventListener('pointermove', follow);
    addEventListener('scroll', () => follow(this.#pointer));
    document.documentElement.addEventListener('pointerleave', () => follow(undefined));
  }

  async refresh(): Promise<void> {
    const pointer = this.#pointer;
    const wanted = pointer && byId<HTMLInputElement>('inspect').checked;
    const sheet = wanted ? this.viewer.sheetAt(pointer.clientX, pointer.clientY) : undefined;
    const boxes = sheet ? await this.#boxesOf(sheet) : [];
    if (pointer !== this.#pointer) return;
    const tip = byId('tip');
    tip.hidden = byId('outline').hidden = true;
    if (!pointer || !sheet) return;

    const { clientX, clientY, shiftKey } = pointer;
    const { left, top } = sheet.view.getBoundingClientRect();
    const path = pathTo(boxes, (clientX - left) / sheet.scale, (clientY - top) / sheet.scale);
    if (shiftKey && path.length > 1) path.pop();
    if (path.length === 0) return;
    tip.hidden = byId('outline').hidden = false;
    outline(path[path.length - 1], sheet);
    tip.replaceChildren(...describe(path));
    const beside = (at: number, size: number, room: number): string =>
      `${at + 2 * TIP_OFFSET + size < room ? at + TIP_OFFSET : Math.max(0, at - TIP_OFFSET - size)}px`;
    tip.style.left = beside(clientX, tip.offsetWidth, innerWidth);
    tip.style.top = beside(clientY, tip.offsetHeight, innerHeight);
  }

  #boxesOf(sheet: Sheet): Promise<PreviewBox[]> {
    const boxes =
      this.#boxes.get(sheet) ??
      fetch(`boxes/${sheet.page.pageNumber}`)
        .then((response) => response.json())
        .catch(() => []);
    this.#boxes.set(sheet, boxes);
    return boxes;
  }
}
