import type { AnnotationSpec } from '../../pdf/annotations/options.js';
import { annotationDict } from '../../pdf/annotations/write.js';
import { contentOf } from '../../pdf/attachments/content.js';
import { embedFile } from '../../pdf/attachments/embed.js';
import type { AttachmentSpec } from '../../pdf/attachments/options.js';
import { type Fragment, type Mark, place, type Rect } from '../fragment.js';
import type { Env, Fit, IntrinsicWidths, LayoutBox, Space } from '../protocol.js';

const ICON = 16;
/** How far a highlight reaches above and below the baseline, in ems. */
const ABOVE = 0.9;
const BELOW = 0.28;

/** Lays an annotation over a box: a highlight on each line of every piece, anything else on the first piece. */
export class AnnotatedBox implements LayoutBox {
  /** With `beside`, an icon stands off the box's top right corner, and does not fill the box. */
  constructor(
    private readonly content: LayoutBox,
    private readonly spec: AnnotationSpec,
    private readonly beside: boolean,
  ) {}

  intrinsicWidths(env: Env): IntrinsicWidths {
    return this.content.intrinsicWidths(env);
  }

  layout(space: Space, resume: unknown, env: Env): Fit {
    const fit = this.content.layout(space, resume, env);
    if (fit.kind === 'none' || (resume !== undefined && this.spec.type !== 'highlight')) return fit;
    const { width, height, baseline } = fit.fragment;
    return {
      ...fit,
      fragment: { width, height, baseline, items: [place(fit.fragment, 0, 0), this.#mark(fit.fragment)] },
    };
  }

  #mark(fragment: Fragment): Mark {
    const { spec } = this;
    const { width, height } = fragment;
    const commit: Mark['commit'] = (area, page) => {
      const { store, date } = page.document;
      const embed = (file: AttachmentSpec) =>
        embedFile(store, { modified: date, ...file }, contentOf(file.source));
      const areas = this.#areas(fragment, area, page.layout.width);
      const dict = annotationDict(spec, areas, { store, embed });
      page.annotate(
        { role: 'Annot', description: spec.text ?? spec.title ?? spec.name ?? spec.type },
        (entries) => {
          for (const key in entries) if (!dict.has(key)) dict.set(key, entries[key]);
          return page.writer.addAnnotation(dict);
        },
      );
    };
    return { kind: 'mark', x: 0, y: 0, width, height, commit };
  }

  /** `area` is the fragment's on the page, where y grows upwards. */
  #areas(fragment: Fragment, area: Rect, pageWidth: number): Rect[] {
    const top = area.y + area.height;
    if (this.spec.type === 'highlight') {
      const isTurned = Math.abs(area.width - fragment.width) > 0.01;
      const lines = isTurned ? [] : linesOf(fragment, area.x, top, []);
      return lines.length > 0 ? lines : [area];
    }
    if (!this.beside || this.spec.type === 'movie') return [area];
    return [
      { x: Math.min(area.x + area.width + 4, pageWidth - ICON), y: top - ICON, width: ICON, height: ICON },
    ];
  }
}

/** The areas of a fragment's text, with runs that follow one another on a baseline joined. */
function linesOf({ items }: Fragment, left: number, top: number, lines: Rect[]): Rect[] {
  for (const item of items) {
    const [x, y] = [left + item.x, top - item.y];
    if (item.kind === 'child' && !item.fragment.effects?.transform && !item.fragment.effects?.onPage)
      linesOf(item.fragment, x, y, lines);
    if (item.kind !== 'text') continue;
    const run = { x, y: y - BELOW * item.size, width: item.width, height: (ABOVE + BELOW) * item.size };
    const last = lines.at(-1);
    if (last?.y === run.y && Math.abs(last.x + last.width - x) < item.size)
      lines[lines.length - 1] = { ...last, width: x + item.width - last.x };
    else lines.push(run);
  }
  return lines;
}
