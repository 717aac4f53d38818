import type { Canvas } from '../../pdf/canvas/canvas.js';

const DEGREES = 180 / Math.PI;

/** A canvas as d3-shape's generators draw on it. */
export function pathContext(canvas: Canvas): CanvasRenderingContext2D {
  const context = {
    moveTo: (x: number, y: number) => canvas.moveTo(x, y),
    lineTo: (x: number, y: number) => canvas.lineTo(x, y),
    bezierCurveTo: (...points: Parameters<Canvas['curveTo']>) => canvas.curveTo(...points),
    arc: (x: number, y: number, radius: number, start: number, end: number) =>
      canvas.arc(x, y, radius, start * DEGREES, end * DEGREES),
    closePath: () => canvas.closePath(),
  };
  // The generators call only these, though their types ask for a browser's whole context.
  return context as unknown as CanvasRenderingContext2D;
}
