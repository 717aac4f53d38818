import { messageOf } from '../../pdf/base/errors.js';
import { describePlace, type Place, placed } from '../data/place.js';
import { Box, Span } from './nodes.js';

/** A box or a span that knows where it was written, so that errors in layout and the preview can say so. */
export function withPlace<T>(node: T, place: Place): T {
  const locate = <Result>(work: () => Result): Result => {
    try {
      return work();
    } catch (error) {
      throw messageOf(error).includes(describePlace(place)) ? error : placed(error, place);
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
    content: (...args) => locate(() => spec.content(...args)),
  }) as T;
}
