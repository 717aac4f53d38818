import type { CustomPiece, CustomRoom } from '../../layout/boxes/custom.js';
import { deferred } from '../../layout/boxes/deferred.js';
import { QuoinError, quote } from '../../pdf/base/errors.js';
import { Lazy } from '../../pdf/base/pending.js';
import { suggest } from '../../pdf/base/suggest.js';
import { parseOptions, parseValue } from '../../pdf/options/parse.js';
import { callback, name as nonEmpty } from '../../pdf/options/values.js';
import { hasShell, inFont } from '../style/box-model.js';
import { points } from '../style/lengths.js';
import { parseStyle } from '../style/properties.js';
import type { Length, Style } from '../style/types.js';
import { buildStack } from '../tree/content.js';
import { Box, type BoxSpec, type Children } from '../tree/nodes.js';

/** A box type that measures, splits and draws itself. */
export interface BoxDefinition<Props> {
  /** Says what goes in the room that is offered. It is called many times, so it must have no effects. */
  readonly layout: (props: Props, room: CustomRoom) => CustomPiece;
  /** The width that it wants from an automatic column, a float or a line of text. The default is 100. */
  readonly preferredWidth?: Length;
}

const customBoxes = new Map<string, (props: never, style?: Style) => Box>();
const customCode = new Lazy(() => import('../../layout/boxes/custom.js'));

/**
 * Makes a builder for a box type of your own, and registers it for `box(name, props)` and templates.
 * The definition is a function from props to other boxes, or an object that lays itself out.
 */
export function defineBox<Props = void>(
  type: string,
  definition: ((props: Props) => Children) | BoxDefinition<Props>,
): (props: Props, style?: Style) => Box {
  const name = (): string => `the box ${quote(type)}`;
  parseValue(nonEmpty, type, 'the name', () => 'defineBox');
  const role = typeof definition === 'function' ? undefined : 'Figure';
  const contentOf =
    typeof definition === 'function' ? composed(definition, name) : selfMeasured(definition, name);
  const builder = (props: Props, style?: Style): Box =>
    new Box({ type, role, name, style: parseStyle(style, name), content: contentOf(props) });
  customBoxes.set(type, builder);
  return builder;
}

type ContentOf<Props> = (props: Props) => BoxSpec['content'];

function composed<Props>(children: (props: Props) => Children, name: () => string): ContentOf<Props> {
  return (props) => (scope, declared) =>
    buildStack(children(props), scope, name(), { open: !hasShell(declared) });
}

function selfMeasured<Props>(definition: BoxDefinition<Props>, name: () => string): ContentOf<Props> {
  const layoutType = callback<BoxDefinition<Props>['layout']>();
  const own = parseOptions({ layout: layoutType, preferredWidth: points }, definition, name);
  const layout = parseValue(layoutType, own.layout, 'layout', name);
  const widths = { min: own.preferredWidth ?? 0, max: own.preferredWidth ?? 100 };
  return (props) => (scope) => {
    const place = (room: CustomRoom): CustomPiece => {
      const piece = layout(props, room);
      return typeof piece?.draw === 'function' ? { ...piece, draw: inFont(piece.draw, scope.text) } : piece;
    };
    return deferred(customCode, ({ CustomBox }) => new CustomBox(name, place, widths));
  };
}

export function customBuilder(type: string): (props: never, style?: Style) => Box {
  const builder = customBoxes.get(type);
  if (builder) return builder;
  throw new QuoinError(
    'unknown-box',
    `The box type ${quote(type)} is not defined.`,
    `${suggest(type, customBoxes.keys())} Register types with defineBox.`,
  );
}
