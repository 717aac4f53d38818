/** A double holds 15 decimal digits faithfully; what follows them is the noise in 1.1 × 3. */
export function withoutNoise(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(15));
}

const WRITTEN = /^\s*([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?\s*$/i;

/** `units` × 10^-`scale`, exactly. */
export class Decimal {
  constructor(
    readonly units: bigint,
    readonly scale = 0,
  ) {}

  /** Reads a number, a big integer, a numeric string, or an object that prints as one. */
  static from(value: unknown): Decimal | undefined {
    const written =
      typeof value === 'number'
        ? String(withoutNoise(value))
        : typeof value === 'object' || typeof value === 'string' || typeof value === 'bigint'
          ? String(value)
          : '';
    const match = WRITTEN.exec(written);
    if (!match) return undefined;
    const [, sign, whole, fraction = '', exponent = '0'] = match;
    const decimal = new Decimal(BigInt(sign + whole + fraction), fraction.length - Number(exponent));
    return decimal.scale < 0 ? decimal.round(0) : decimal;
  }

  get sign(): number {
    return this.units < 0n ? -1 : this.units > 0n ? 1 : 0;
  }

  negated(): Decimal {
    return new Decimal(-this.units, this.scale);
  }

  abs(): Decimal {
    return this.units < 0n ? this.negated() : this;
  }

  plus(other: Decimal): Decimal {
    const scale = Math.max(this.scale, other.scale);
    return new Decimal(this.round(scale).units + other.round(scale).units, scale);
  }

  minus(other: Decimal): Decimal {
    return this.plus(other.negated());
  }

  times(other: Decimal): Decimal {
    return new Decimal(this.units * other.units, this.scale + other.scale);
  }

  /** The quotient to `scale` decimals. A half rounds away from zero. */
  dividedBy(other: Decimal, scale: number): Decimal {
    const shift = scale + other.scale - this.scale;
    const dividend = this.abs().units * 10n ** BigInt(Math.max(0, shift));
    const divisor = other.abs().units * 10n ** BigInt(Math.max(0, -shift));
    return new Decimal(BigInt(this.sign * other.sign) * ((2n * dividend + divisor) / (2n * divisor)), scale);
  }

  /** With exactly `scale` decimals. */
  round(scale: number): Decimal {
    return scale === this.scale ? this : this.dividedBy(new Decimal(1n), scale);
  }

  /** Without trailing zeros, so that equal values print alike. */
  trimmed(): Decimal {
    let { units, scale }: Decimal = this;
    for (; scale > 0 && units % 10n === 0n; scale--) units /= 10n;
    return new Decimal(units, scale);
  }

  compare(other: Decimal): number {
    return this.minus(other).sign;
  }

  toString(): `${number}` {
    const { units, scale } = this;
    const digits = `${this.abs().units}`.padStart(scale + 1, '0');
    const unsigned = scale > 0 ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits;
    return `${units < 0n ? '-' : ''}${unsigned}` as `${number}`;
  }
}
