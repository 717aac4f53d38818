import { drawnGraphic } from '../boxes/drawn.js';
import { type Child, type Fragment, place, type Rect } from '../fragment.js';
import { Frame, type Point } from '../frame.js';
import { pageLabel } from '../numerals.js';
import type { Env, Space } from '../protocol.js';
import {
  type Fitting,
  type FurnitureEnv,
  layoutArtifact,
  marginsOf,
  measureFurniture,
  numberInSection,
  type Outlook,
  type PagePlace,
  placeFurniture,
  roomFor,
  SLOTS,
  type Slot,
  TALLEST_PAGE,
} from './furniture.js';
import type { LaidOutPage, RunningHeads, Sheet } from './page.js';

export type DocumentEnv = Omit<FurnitureEnv, 'page'>;

/** One page with its furniture measured: what is left for the body, and how it all goes together. */
export class PagePlan {
  readonly env: FurnitureEnv;
  readonly space: Space;
  readonly #body: Rect;
  readonly #furniture: Record<Slot, Fitting>;

  constructor(
    readonly at: PagePlace,
    private readonly outlook: Outlook,
    shared: DocumentEnv,
    measured?: Record<Slot, Fitting>,
  ) {
    const { master, number } = at;
    this.env = onPage(shared, { number, width: master.width, height: master.height }, shared.kept);
    this.#furniture = measured ?? {
      header: measureFurniture('header', at, outlook, this.env),
      footer: measureFurniture('footer', at, outlook, this.env),
      watermark: measureFurniture('watermark', at, outlook, this.env),
    };

    const inner = insideMargins(at, Math.min(master.height, TALLEST_PAGE));
    const above = roomFor(this.#furniture.header, master.headerGap);
    const below = roomFor(this.#furniture.footer, master.footerGap);
    const area = master.outline ? boundingBox(master.outline) : inner;
    const top = above > 0 ? Math.max(area.y, inner.y + above) : area.y;
    const bottom = Math.min(
      area.y + area.height,
      below > 0 ? inner.y + inner.height - below : TALLEST_PAGE * 100,
    );
    this.#body = { x: area.x, y: top, width: area.width, height: Math.max(0, bottom - top) };

    let frame =
      master.outline && !isRectangle(master.outline, area)
        ? Frame.OPEN.with('outline', master.outline)
        : Frame.OPEN;
    for (const shape of master.exclusions) frame = frame.with('exclusion', shape);
    const { width, height } = this.#body;
    const fullHeight = Number.isFinite(master.height) ? height : master.height;
    this.space = {
      width,
      height,
      fullHeight,
      atTop: true,
      mustSplit: false,
      frame: frame.from(area.x, top),
      sole: false,
    };
  }

  /** Whether the furniture would be another on the last page. */
  get readsEnd(): boolean {
    return SLOTS.some((slot) => this.#furniture[slot].readsEnd);
  }

  /** The same page under other running heads. */
  under(heads: RunningHeads): PagePlan {
    const reads = SLOTS.some((slot) => this.#furniture[slot].readsHeads);
    return new PagePlan({ ...this.at, heads }, this.outlook, this.env, reads ? undefined : this.#furniture);
  }

  sheet(body: Fragment): Sheet {
    const { at, env, outlook } = this;
    const { master } = at;
    const automatic = !Number.isFinite(master.height);
    const frame = automatic ? { ...this.#body, height: body.height } : this.#body;
    const below = roomFor(this.#furniture.footer, master.footerGap) + marginsOf(at).bottom;
    const height = automatic ? Math.max(1, frame.y + frame.height + below) : master.height;
    const page = describePage(at, height, frame);

    const fixed = (slot: Slot): Child[] => {
      const { fragment, provisional } = this.#furniture[slot];
      return fragment && !provisional
        ? [placeFurniture(slot, fragment, fragment.height, insideMargins(at, height), height)]
        : [];
    };
    const layers = [
      ...this.#backdrop(height),
      ...fixed('header'),
      place(body, frame.x, frame.y),
      ...fixed('footer'),
      ...fixed('watermark'),
    ];
    const provisional = SLOTS.filter((slot) => this.#furniture[slot].provisional);
    const measured = provisional.map((slot) => ({
      slot,
      height: this.#furniture[slot].fragment?.height ?? 0,
    }));
    return {
      page,
      layers,
      late: measured.length > 0 ? lateFurniture(measured, at, outlook.last, height, env) : undefined,
    };
  }

  #backdrop(height: number): Child[] {
    const { width, bleed, background, template } = this.at.master;
    const layers: Child[] = [];
    if (background) {
      const fragment = layoutArtifact(
        'background',
        background,
        width + 2 * bleed,
        height + 2 * bleed,
        this.env,
      );
      layers.push(place(fragment, -bleed, -bleed));
    }
    if (template) {
      const items = [drawnGraphic({ x: 0, y: 0, width, height }, template, true)];
      layers.push(place({ width, height, items, baseline: undefined }, 0, 0));
    }
    return layers;
  }
}

function onPage(
  { fonts, warn, revision, unobserved }: DocumentEnv,
  page: Env['page'],
  kept: DocumentEnv['kept'],
): FurnitureEnv {
  return { fonts, page, warn, revision, unobserved, kept };
}

/** A page with nothing at all on it, so that the next is on the right side. */
export function blankSheet(at: PagePlace, height: number): Sheet {
  return { page: describePage(at, height, insideMargins(at, height)), layers: [], late: undefined };
}

/** Apart from the plan, so that the closure keeps no fragment alive: there is one for each of thousands of pages. */
function lateFurniture(
  measured: readonly { slot: Slot; height: number }[],
  at: PagePlace,
  last: boolean,
  height: number,
  env: Env,
): Sheet['late'] {
  return (documentPages) => {
    const layers: Child[] = [];
    for (const { slot, height: reserved } of measured) {
      const { fragment } = measureFurniture(
        slot,
        at,
        { last, documentPages },
        onPage(env, env.page, undefined),
      );
      if (fragment) layers.push(placeFurniture(slot, fragment, reserved, insideMargins(at, height), height));
    }
    return layers;
  };
}

function describePage(at: PagePlace, height: number, frame: Rect): LaidOutPage {
  const { master, number, section } = at;
  const label = pageLabel(numberInSection(at), section.style);
  return { number, label, section, width: master.width, height, bleed: master.bleed, frame };
}

function insideMargins(at: PagePlace, pageHeight: number): Rect {
  const { top, right, bottom, left } = marginsOf(at);
  return { x: left, y: top, width: at.master.width - left - right, height: pageHeight - top - bottom };
}

function boundingBox(points: readonly Point[]): Rect {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

function isRectangle(points: readonly Point[], { x, y }: Rect): boolean {
  if (points.length !== 4) return false;
  const upright = points.every(
    ([px, py], index) => px === points[(index + 1) % 4][0] || py === points[(index + 1) % 4][1],
  );
  return upright && points.some(([px, py]) => px === x && py === y);
}
