import { IDENTITY, type Matrix, multiply, radians } from '../canvas/matrix.js';
import { type Area, parseNumbers } from './values.js';

export function translation(x: number, y: number): Matrix {
  return [1, 0, 0, 1, x, y];
}

export function scaling(x: number, y = x): Matrix {
  return [x, 0, 0, y, 0, 0];
}

export function rotation(degrees: number): Matrix {
  const [cos, sin] = [Math.cos(radians(degrees)), Math.sin(radians(degrees))];
  return [cos, sin, -sin, cos, 0, 0];
}

/** The transformations in turn, the first innermost. */
export function chain(...matrices: Matrix[]): Matrix {
  return matrices.reduce(multiply, IDENTITY);
}

export function about(matrix: Matrix, x: number, y: number): Matrix {
  return chain(translation(-x, -y), matrix, translation(x, y));
}

/** Takes the unit square to an area. */
export function unitTo({ x, y, width, height }: Area): Matrix {
  return [width, 0, 0, height, x, y];
}

export function parseTransform(text = ''): Matrix {
  const steps = Array.from(text.matchAll(/([a-z]{1,12})\s*\(([^()]*)\)/gi), ([, name, list]): Matrix => {
    const numbers = parseNumbers(list);
    const [first = 0, second, third = 0] = numbers;
    const angle = first * (list.includes('rad') ? 180 / Math.PI : list.includes('turn') ? 360 : 1);
    if (name === 'matrix' && numbers.length === 6)
      return [first, second, third, numbers[3], numbers[4], numbers[5]];
    if (name === 'translate' || name === 'translateX') return translation(first, second ?? 0);
    if (name === 'translateY') return translation(0, first);
    if (name === 'scale') return scaling(first, second);
    if (name === 'scaleX') return scaling(first, 1);
    if (name === 'scaleY') return scaling(1, first);
    if (name === 'rotate') return about(rotation(angle), second ?? 0, third);
    if (name === 'skewX') return [1, 0, Math.tan(radians(angle)), 1, 0, 0];
    if (name === 'skewY') return [1, Math.tan(radians(angle)), 0, 1, 0, 0];
    return IDENTITY;
  });
  return steps.reduceRight(multiply, IDENTITY);
}

/** Takes a view box to its viewport, as `preserveAspectRatio` asks (SVG 2, 8.2). */
export function fitViewBox(box: Area, port: Area, aspect = ''): Matrix {
  let [across, down] = [port.width / box.width, port.height / box.height];
  if (!aspect.includes('none'))
    across = down = aspect.includes('slice') ? Math.max(across, down) : Math.min(across, down);
  const share = (axis: string): number =>
    aspect.includes(`${axis}Min`) ? 0 : aspect.includes(`${axis}Max`) ? 1 : 0.5;
  const x = port.x - box.x * across + share('x') * (port.width - box.width * across);
  const y = port.y - box.y * down + share('Y') * (port.height - box.height * down);
  return [across, 0, 0, down, x, y];
}
