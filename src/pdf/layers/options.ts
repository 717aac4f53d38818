import { QuoinError, quote } from '../base/errors.js';
import {
  isRecord,
  type Parsed,
  parseOptions,
  parseValue,
  schemaOf,
  type ValueType,
} from '../options/parse.js';
import { arrayOf, boolean, name, valueType } from '../options/values.js';

const DEEPEST = 32;

/** A layer that readers can switch on and off (ISO 32000-2, 8.11.2.1). */
export interface LayerOptions {
  /** Whether it shows when the file opens; `true` by default. */
  readonly visible?: boolean;
  /** Whether it is printed, whatever shows on screen. By default it is printed if it shows. */
  readonly print?: boolean;
  /** Keeps readers from switching it. */
  readonly locked?: boolean;
}

/** When content shows, by the state of other layers (8.11.2.2). A name holds while that layer is on. */
export type LayerCondition =
  | string
  | { readonly allOn: readonly LayerCondition[] }
  | { readonly anyOn: readonly LayerCondition[] }
  | { readonly allOff: readonly LayerCondition[] }
  | { readonly anyOff: readonly LayerCondition[] };

/** Layers by name. One that is a condition has no switch of its own. */
export type LayerDefinitions = Readonly<Record<string, LayerOptions | Exclude<LayerCondition, string>>>;

const POLICIES = ['allOn', 'anyOn', 'allOff', 'anyOff'] as const;

/** A condition that has been checked. */
export interface Membership {
  readonly policy: (typeof POLICIES)[number];
  readonly members: readonly (string | Membership)[];
}

export const LAYER_OPTIONS = { visible: boolean, print: boolean, locked: boolean };
export type LayerSpecs = ReadonlyMap<string, Parsed<typeof LAYER_OPTIONS> | Membership>;

export function condition(depth = 0): ValueType<string | Membership> {
  const expected = "a layer's name, or one of { allOn }, { anyOn }, { allOff } and { anyOff } with a list";
  return valueType(expected, { type: ['string', 'object'] }, (value, where) => {
    if (!isRecord(value)) return name.parse(value, where);
    const policy = POLICIES.find((each) => each in value);
    if (!policy || Object.keys(value).length > 1 || depth > DEEPEST) return undefined;
    return { policy, members: parseValue(arrayOf(condition(depth + 1), 1), value[policy], policy, where) };
  });
}

export const layerDefinitions: ValueType<LayerSpecs> = {
  expected: 'an object such as { Notes: { visible: false } }',
  get schema() {
    const list = arrayOf(condition(), 1);
    const policies = Object.fromEntries(POLICIES.map((policy) => [policy, list]));
    return { type: 'object', additionalProperties: schemaOf({ ...LAYER_OPTIONS, ...policies }) };
  },
  parse(value) {
    if (!isRecord(value)) return undefined;
    return new Map(
      Object.entries(value).map(([key, definition]) => {
        const where = (): string => `the layer ${quote(key)}`;
        const isCondition = isRecord(definition) && POLICIES.some((policy) => policy in definition);
        return [
          key,
          isCondition
            ? (parseValue(condition(), definition, 'the condition', where) as Membership)
            : parseOptions(LAYER_OPTIONS, definition, where),
        ];
      }),
    );
  },
};

export function circularLayer(layer: string): QuoinError {
  return new QuoinError(
    'bad-value',
    `The layer ${quote(layer)} depends on itself.`,
    'Name other layers in its condition.',
  );
}
