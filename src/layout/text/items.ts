import type { Color } from '../../pdf/canvas/color.js';
import type { ShapedText } from '../../pdf/fonts/font.js';
import { type Element, type Graphic, type Item, place, type Rect, type TextItem } from '../fragment.js';
import type { Env } from '../protocol.js';
import { clean, isWordSpace } from './characters.js';
import { textItem } from './glyphs.js';
import { missingGlyph } from './measure.js';
import type { Setting } from './setting.js';

/** The clear room at each end of a leader, in em. */
const LEADER_GAP = 0.2;
const MOST_REPEATS = 10_000;

/** The room that a tab takes, with a space to stand for it. */
export function tabItem(setting: Setting, x: number, y: number, width: number): TextItem {
  const shaped = setting.snippet(setting.font, ' ');
  return textItem(setting, setting.font, shaped, 0, shaped.ids.length, x, y, width, 0, 0);
}

export function filledRect(color: Color, { x, y, width, height }: Rect): Graphic {
  const draw: Graphic['draw'] = (canvas, area) => {
    canvas.fillColor(color).rect(area.x, area.y, area.width, area.height).fill();
  };
  return { kind: 'graphic', decoration: true, x, y, width, height, draw };
}

/** Adds the underline and the strike-through of a stretch whose baseline is `y`. */
export function decorate(items: Item[], setting: Setting, x: number, y: number, width: number): void {
  const { underline, strikethrough, color } = setting.style;
  if (width <= 0 || !(underline || strikethrough)) return;
  const { underlinePosition, underlineThickness, strikePosition } = setting.font.metrics;
  const height = setting.points(underlineThickness);
  const rule = (position: number): Graphic =>
    filledRect(color, { x, y: y - setting.rise - setting.points(position) - height / 2, width, height });
  if (underline) items.push(rule(underlinePosition));
  if (strikethrough) items.push(rule(strikePosition));
}

/** Repeats `pattern` across `area`, on a grid from the paragraph's left edge so that all lines align. */
export function leaderItem(
  pattern: string,
  setting: Setting,
  area: Rect & { readonly baseline: number },
  env: Env,
): Item | undefined {
  const text = clean(pattern).replaceAll('\n', ' ');
  const found = setting.fontFor(text);
  if (!found) env.warn(missingGlyph(text));
  const font = found ?? setting.font;
  const unit = setting.snippet(font, text);
  const pitch = pitchOf(unit, setting);
  if (!(pitch > 0)) return undefined;
  const gap = setting.size * LEADER_GAP;
  const first = Math.ceil((area.x + gap) / pitch);
  const count = Math.min(MOST_REPEATS, Math.floor((area.x + area.width - gap) / pitch) - first);
  if (count <= 0) return undefined;
  const { height, baseline } = area;
  const width = count * pitch;
  const shaped = repeat(unit, count);
  const items = [textItem(setting, font, shaped, 0, shaped.ids.length, 0, baseline, width)];
  const element: Element = { type: 'leader', role: 'Artifact' };
  const piece = { element, first: true, last: true };
  return place({ width, height, baseline, items, piece }, first * pitch, area.y);
}

function pitchOf({ text, clusters, width }: ShapedText, setting: Setting): number {
  const { letterSpacing, wordSpacing } = setting.style;
  let pitch = setting.advance(width);
  for (const cluster of new Set(Array.from(clusters)))
    pitch += letterSpacing + (isWordSpace(text.charCodeAt(cluster)) ? wordSpacing : 0);
  return pitch;
}

/** Copies glyphs, because shaping the repeated text could kern or join the copies. */
function repeat(unit: ShapedText, count: number): ShapedText {
  const tile = (values: ArrayLike<number>, step = 0): number[] =>
    Array.from(
      { length: values.length * count },
      (_, index) => values[index % values.length] + step * Math.floor(index / values.length),
    );
  return {
    text: unit.text.repeat(count),
    ids: tile(unit.ids),
    advances: tile(unit.advances),
    clusters: tile(unit.clusters, unit.text.length),
    offsets: unit.offsets && tile(unit.offsets),
    width: unit.width * count,
    incomplete: unit.incomplete,
  };
}
