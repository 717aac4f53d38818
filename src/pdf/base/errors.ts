/** Something went wrong, or would have: what happened and where, and what to do about it. */
export interface Warning {
  /** A stable kebab-case name for the kind of problem, such as `'missing-glyph'`. */
  readonly code: string;
  /** The cause and the place. */
  readonly message: string;
  /** What to do about it. */
  readonly hint: string;
}

/** Receives each warning as it arises. */
export type WarningHandler = (warning: Warning) => void;

/** The one error that Quoin throws. Branch on `code`; the wording of `message` and `hint` may change. */
export class QuoinError extends Error implements Warning {
  override readonly name = 'QuoinError';
  readonly code: string;
  readonly hint: string;

  constructor(code: string, message: string, hint: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
    this.hint = hint;
  }
}

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** A user's value, short enough for a message. */
export function quote(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  if (value instanceof Promise) return 'a promise';
  const shown = typeof value === 'string' || typeof value === 'object' ? toJson(value) : String(value);
  return shown.length > 60 ? `${shown.slice(0, 57)}…${shown.at(-1)}` : shown;
}

/** A character as Unicode writes it: `U+00E9`. */
export function codePointName(code: number | undefined): string {
  return `U+${(code ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

function toJson(value: unknown): string {
  try {
    return JSON.stringify(value, (_, part) =>
      typeof part === 'number' && !Number.isFinite(part) ? `${part}` : part,
    );
  } catch {
    return 'an object';
  }
}
