import { EMPTY_FRAGMENT, type Mark, mapSides, type Rect } from '../../layout/fragment.js';
import { resolve, toExtent } from '../../layout/length.js';
import { mark } from '../../layout/marks.js';
import type { PageContext } from '../../layout/paint/context.js';
import { type Env, fits, type LayoutBox, refuse, type Size, TOLERANCE } from '../../layout/protocol.js';
import { Setting } from '../../layout/text/setting.js';
import type { TextStyle } from '../../layout/text/style.js';
import { capHeightOf } from '../../pdf/forms/appearance/typesetter.js';
import { ComposedForm } from '../../pdf/forms/composed.js';
import type { WidgetStyle } from '../../pdf/forms/new-widget.js';
import { LINE_HEIGHT, TEXT_PADDING } from '../../pdf/forms/options.js';
import { bordersOf, paddingOf } from '../style/box-model.js';
import type { Declarations } from '../style/properties.js';
import type { DocumentState, Scope } from '../tree/scope.js';
import type { FlowField } from './field.js';
import { hugs, isToggle, splitStyle } from './style.js';

/** Natural sizes, in font sizes. */
const EMS = {
  line: 1.7,
  toggle: 1.05,
  cell: 1.5,
  signature: 3.6,
  width: 12,
  leastWidth: 3,
  buttonPadding: 0.9,
};
const ROWS = { multiline: 4, list: 6 };

/** A document's form, which is made when its first field lands on a page. */
function formSlot(state: DocumentState): (page: PageContext) => ComposedForm {
  let form: ComposedForm | undefined;
  state.beforeFinish(() => form?.finish());
  return (page) => {
    form ??= new ComposedForm(page.document, state.warn);
    return form;
  };
}

/** The room for one widget. It draws nothing on the page: it lands as marks. May signal `Pending`. */
export function widgetBox(
  spec: FlowField,
  style: Declarations,
  { text, document }: Scope,
  env: Env,
  name: () => string,
): LayoutBox {
  const formOf = document.shared(formSlot);
  if (spec.type === 'namespace') {
    const fragment = { ...EMPTY_FRAGMENT, items: [mark((_, page) => formOf(page).addNamespace(spec.name))] };
    return { intrinsicWidths: () => ({ min: 0, max: 0 }), layout: () => ({ kind: 'done', fragment }) };
  }
  const frame = splitStyle(style).widget;
  const look = lookOf(spec, frame, text, env);
  const fixed = (length: Declarations['width']): number | undefined =>
    typeof length === 'object' ? resolve(toExtent(length, text.fontSize), 0) || undefined : undefined;
  const side = isToggle(spec) ? (fixed(style.width) ?? fixed(style.height)) : undefined;
  const natural = side ? { width: side, height: side } : naturalSize(spec, frame, look, text);
  const [hasWidth, hasHeight] = [typeof style.width === 'object', typeof style.height === 'object'];

  return {
    intrinsicWidths: () => ({
      min: hugs(spec) ? natural.width : EMS.leastWidth * text.fontSize,
      max: natural.width,
    }),
    layout(space) {
      const width = hugs(spec) && !hasWidth ? Math.min(natural.width, space.width) : space.width;
      const least = Math.max(natural.height, fixed(style.minHeight) ?? 0);
      const height = hasHeight && Number.isFinite(space.height) ? space.height : least;
      if (!fits(height, space.height)) return refuse(name, { width, height }, space);
      // Where the top left corner lands shows how the ancestors have turned the box.
      let corner: Rect = { x: 0, y: 0, width: 0, height: 0 };
      const commit: Mark['commit'] = (area, page) => {
        const rect = [area.x, area.y, area.x + area.width, area.y + area.height] as const;
        const widget = { ...look, rect, rotation: rotationOf(corner, area) };
        page.annotate({ role: 'Form', description: spec.label ?? spec.tooltip ?? spec.name }, (entries) =>
          formOf(page).addWidget(spec, widget, page.writer, entries),
        );
      };
      const items: Mark[] = [
        mark((area) => {
          corner = area;
        }),
        { kind: 'mark', x: 0, y: 0, width, height, commit },
      ];
      const firstRow = 2 * (TEXT_PADDING + (look.border?.width ?? 0)) + LINE_HEIGHT * text.fontSize;
      const middle = (spec.multiline || spec.type === 'list' ? Math.min(firstRow, height) : height) / 2;
      const baseline = middle + (capHeightOf(look.font) * text.fontSize) / 2;
      return { kind: 'done', fragment: { width, height, items, baseline } };
    },
  };
}

function lookOf(spec: FlowField, frame: Declarations, text: TextStyle, env: Env): WidgetStyle {
  const { top, bottom } = bordersOf(frame, text);
  const { textAlign, direction } = text;
  const atEnd = textAlign === 'end' ? direction === 'ltr' : textAlign !== 'left' && direction === 'rtl';
  return {
    font: Setting.of(text, env.fonts).font,
    fontSize: spec.fitsText ? 0 : text.fontSize,
    color: text.color,
    textAlign: textAlign === 'center' || textAlign === 'right' ? textAlign : atEnd ? 'right' : 'left',
    background: frame.background,
    border: top ?? (bottom && { ...bottom, style: 'underline' }),
  };
}

function naturalSize(
  spec: FlowField,
  frame: Declarations,
  { font, border }: WidgetStyle,
  text: TextStyle,
): Size {
  const em = text.fontSize;
  const edges = 2 * (border?.width ?? 0);
  const widthOf = (label: string): number => (font.shape(label).width * em) / 1000 + edges + 2 * TEXT_PADDING;
  const rowsOf = (count: number): number => (spec.rows ?? count) * LINE_HEIGHT * em + edges;
  let [width, height] = [EMS.width * em, EMS.line * em];
  if (isToggle(spec)) width = height = EMS.toggle * em;
  else if (spec.type === 'button') width = widthOf(spec.label ?? '') + 2 * EMS.buttonPadding * em;
  else if (spec.type === 'signature') height = EMS.signature * em;
  else if (spec.type === 'list') height = rowsOf(Math.max(2, Math.min(ROWS.list, spec.options?.length ?? 0)));
  else if (spec.multiline) height = rowsOf(ROWS.multiline) + 2 * TEXT_PADDING;
  else if (spec.comb) width = (spec.maxLength ?? 1) * EMS.cell * em;
  // A viewer puts its arrow in a square at the end.
  for (const { label } of spec.options ?? []) width = Math.max(width, widthOf(label) + EMS.line * em);
  const padding = mapSides(paddingOf(frame, text), (side) => resolve(side, 0));
  return { width: width + padding.left + padding.right, height: height + padding.top + padding.bottom };
}

function rotationOf(corner: Rect, area: Rect): number {
  const atLeft = corner.x < area.x + area.width / 2 + TOLERANCE;
  const atTop = corner.y > area.y + area.height / 2 - TOLERANCE;
  return atLeft ? (atTop ? 0 : 90) : atTop ? 270 : 180;
}
