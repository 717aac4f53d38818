import { drawnGraphic } from '../../layout/boxes/drawn.js';
import { mayShrinkInto } from '../../layout/boxes/picture.js';
import {
  type Fit,
  fits,
  type IntrinsicWidths,
  type LayoutBox,
  refuse,
  type Space,
} from '../../layout/protocol.js';
import { type Chart, drawChart } from './draw.js';

/** A chart that is given no height has this share of its width, within these bounds. */
const ASPECT = 0.55;
const [LEAST_HEIGHT, MOST_HEIGHT] = [120, 240];

/** The rectangle that a chart is drawn in. */
export class ChartBox implements LayoutBox {
  constructor(
    private readonly chart: Chart,
    private readonly fixedHeight: boolean,
    private readonly name: string,
  ) {}

  intrinsicWidths(): IntrinsicWidths {
    return { min: 72, max: 320 };
  }

  layout(space: Space): Fit {
    const { width } = space;
    let height = Math.max(LEAST_HEIGHT, Math.min(MOST_HEIGHT, ASPECT * width));
    if (this.fixedHeight && Number.isFinite(space.height)) height = space.height;
    else if (!fits(height, space.height)) {
      if (!mayShrinkInto(space)) return refuse(() => this.name, { width, height }, space);
      height = space.height;
    }
    const items = [drawnGraphic({ x: 0, y: 0, width, height }, (area) => drawChart(area, this.chart), false)];
    return { kind: 'done', fragment: { width, height, items, baseline: undefined } };
  }
}
