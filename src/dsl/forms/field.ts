import { DeferredBox } from '../../layout/boxes/deferred.js';
import { quote } from '../../pdf/base/errors.js';
import { Lazy } from '../../pdf/base/pending.js';
import {
  FIELD_KINDS,
  FIELD_SETTINGS,
  type FieldSettings,
  type FieldSpec,
  toFieldSpec,
} from '../../pdf/forms/options.js';
import { isRecord } from '../../pdf/options/parse.js';
import { boolean, integer } from '../../pdf/options/values.js';
import { length } from '../style/lengths.js';
import { BuilderOptions, type Declarations } from '../style/properties.js';
import type { Length, Style } from '../style/types.js';
import { buildParagraph } from '../tree/content.js';
import { Box, type Content } from '../tree/nodes.js';
import { hugs, splitStyle } from './style.js';

/** The options of `field`, beside any style property. */
export interface FieldOptions extends FieldSettings, Omit<Style, 'fontSize'> {
  /** 0 fits the text to the field. */
  readonly fontSize?: Length;
  /** How many lines a multiline field or a list box shows, unless it has a `height`. */
  readonly rows?: number;
  /** Sets the buttons of a radio group side by side. */
  readonly inline?: boolean;
}

export const FIELD_OPTIONS = new BuilderOptions({
  ...FIELD_SETTINGS,
  fontSize: length,
  rows: integer(1, 1000),
  inline: boolean,
});

/** A field, and what the flow needs to size it. */
export interface FlowField extends FieldSpec {
  readonly rows?: number;
  readonly inline?: boolean;
  readonly fitsText: boolean;
}

const engine = new Lazy(() => import('./widget-box.js'));
/** It cannot break, so a label stays with its button. */
const LABEL_GAP = '\u00a0\u00a0';

/** A field of an interactive form. It fills the width as a block, and can sit in a line of text. */
export function field(name: string, options?: FieldOptions): Box;
export function field(options: FieldOptions & { readonly name: string }): Box;
export function field(first: string | FieldOptions, second?: FieldOptions): Box {
  const given = typeof first === 'string' ? second : first;
  const named = isRecord(given) ? given.name : undefined;
  const label = (): string => `the field ${quote(named ?? first)}`;
  const {
    options: { fontSize, ...settings },
    style,
  } = FIELD_OPTIONS.parse(given, label);
  // Beside a `name`, the first argument can only be the type.
  const type = named === undefined ? undefined : FIELD_KINDS.find((kind) => kind === first);
  const spec = toFieldSpec({ name: typeof first === 'string' ? first : undefined, type, ...settings });
  const flowed: FlowField = { ...spec, fitsText: fontSize?.value === 0 };
  const own = fontSize?.value ? { ...style, fontSize } : style;
  const labelled =
    spec.type === 'radio' ? spec.options || spec.label : spec.type === 'checkbox' && spec.label;
  return labelled ? withLabels(flowed, own, label) : widget(flowed, own, label);
}

function widget(spec: FlowField, style: Declarations, name: () => string): Box {
  return new Box({
    type: 'field',
    role: 'Form',
    baseStyle: spec.type === 'button' ? 'fieldButton' : 'field',
    name,
    style,
    hugs: hugs(spec),
    bare: spec.type === 'namespace',
    shell: (declared) => splitStyle(declared).box,
    content(scope, declared) {
      engine.prefetch();
      return new DeferredBox((env) => engine.get().widgetBox(spec, declared, scope, env, name));
    },
  });
}

/** A paragraph of check boxes or radio buttons, each before its label. */
function withLabels(spec: FlowField, style: Declarations, name: () => string): Box {
  const choices = spec.options ?? [{ value: spec.exportValue, label: spec.label }];
  return new Box({
    type: 'text',
    role: 'P',
    baseStyle: 'text',
    name,
    style,
    shell: (declared) => splitStyle(declared, true).box,
    content(scope, declared) {
      const look = splitStyle(declared, true).widget;
      const parts = choices.flatMap(({ value, label }, at): Content[] => {
        const button = { ...spec, options: undefined, exportValue: value, label };
        return [
          at === 0 ? '' : spec.inline ? '\u2003 ' : '\n',
          widget(button, look, name),
          LABEL_GAP + label,
        ];
      });
      return buildParagraph(parts, scope);
    },
  });
}
