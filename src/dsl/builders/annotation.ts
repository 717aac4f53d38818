import { DeferredBox } from '../../layout/boxes/deferred.js';
import {
  ANNOTATION_OPTIONS,
  type AnnotationOptions,
  checkAnnotation,
} from '../../pdf/annotations/options.js';
import { Lazy } from '../../pdf/base/pending.js';
import { hasShell } from '../style/box-model.js';
import { BuilderOptions } from '../style/properties.js';
import type { Style } from '../style/types.js';
import { buildBox } from '../tree/build.js';
import { buildStack, isNothing, snapshot } from '../tree/content.js';
import { Box, type Children } from '../tree/nodes.js';
import { box } from './drawn.js';

export const ANNOTATION_BOX_OPTIONS = new BuilderOptions(ANNOTATION_OPTIONS);

const engine = new Lazy(() => import('../../layout/boxes/annotated.js'));

/**
 * A note, a highlight, an attached file or a movie. With content, a highlight marks its lines, a movie covers it,
 * and an icon stands beside it. Without, the box is the annotation itself, and has a `width` and a `height`.
 */
export function annotation(options: AnnotationOptions & Omit<Style, 'color'>, content?: Children): Box {
  const name = (): string => 'an annotation';
  const parsed = ANNOTATION_BOX_OPTIONS.parse(options, name);
  const spec = checkAnnotation(parsed.options);
  const isEmpty = isNothing(content);
  const children = snapshot(content);
  const { width: _width, height: _height, ...unsized } = parsed.style;
  const [across, down] = spec.aspect ?? [16, 9];
  const { width = spec.type === 'movie' ? 240 : 16 } = options;
  const {
    height = spec.type !== 'movie' ? 16 : ((typeof width === 'number' ? width : 240) * down) / across,
  } = options;
  const placeholder = isEmpty ? box({ width, height }) : undefined;
  return new Box({
    type: 'annotation',
    name,
    style: isEmpty ? unsized : parsed.style,
    hugs: isEmpty,
    content(scope, declared) {
      const inner = placeholder
        ? buildBox(placeholder, scope)
        : buildStack(children, scope, name(), { open: !hasShell(declared) });
      return new DeferredBox(() => new (engine.get().AnnotatedBox)(inner, spec, !isEmpty));
    },
  });
}
