/** A distance whose size may depend on the font (`em`) or on the container (`%`). */
export interface Length {
  readonly value: number;
  readonly unit: 'pt' | 'em' | '%';
}

export const ZERO: Length = { value: 0, unit: 'pt' };

/** `whole` is what 100% stands for. */
export function toPoints({ value, unit }: Length, fontSize: number, whole: number): number {
  if (unit === 'pt') return value;
  return unit === 'em' ? value * fontSize : (value * whole) / 100;
}

/** A length once the font is known: points, or a share of the container. */
export type Extent = number | { readonly percent: number };

export function toExtent(length: Length, fontSize: number): Extent {
  return length.unit === '%' ? { percent: length.value } : toPoints(length, fontSize, 0);
}

export function resolve(extent: Extent, whole: number): number {
  return typeof extent === 'number' ? extent : (extent.percent * whole) / 100;
}
