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
