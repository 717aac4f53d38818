import { Stack } from '../../layout/flow/stack.js';
import type { LayoutBox } from '../../layout/protocol.js';
import { QuoinError } from '../../pdf/base/errors.js';
import { describePlace, type Place, placed } from '../data/place.js';
import { Box, Span } from './nodes.js';

type Locate = <Result>(work: () => Result) => Result;

/** Rows are read, and fonts are looked up, only during layout. A stack's children speak for themselves. */
function locating(box: LayoutBox, locate: Locate): LayoutBox {
  if (box instanceof Stack) return box;
  return {
    layout: (space, resume, env) => locate(() => box.layout(space, resume, env)),
    intrinsicWidths: (env) => locate(() => box.intrinsicWidths(env)),
    get placement() {
      return box.placement;
    },
    get breakBefore() {
      return box.breakBefore;
    },
    get flowsAround() {
      return box.flowsAround;
    },
  };
}

/** A box or a span that knows where it was written, so that errors in layout and the preview can say so. */
export function withPlace<T>(node: T, place: Place): T {
  const locate: Locate = (work) => {
    try {
      return work();
    } catch (error) {
      // What is not a QuoinError includes the signal to wait, which must stay cheap.
      throw error instanceof QuoinError && !error.message.includes(`${place.file}:`)
        ? placed(error, place)
        : error;
    }
  };
  if (node instanceof Span) {
    const { spec } = node;
    return new Span({ ...spec, collect: (...args) => locate(() => spec.collect(...args)) }) as T;
  }
  if (!(node instanceof Box)) return node;
  const { spec } = node;
  return new Box({
    ...spec,
    place,
    name: () => `${spec.name?.() ?? spec.type} at ${describePlace(place)}`,
    content: (...args) =>
      locating(
        locate(() => spec.content(...args)),
        locate,
      ),
  }) as T;
}
