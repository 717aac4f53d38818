/** What a reader who has only the user password may do. Viewers enforce this; the encryption does not. */
export interface Permissions {
  readonly print: boolean;
  /** Without it, viewers print at a low resolution. */
  readonly printHighQuality: boolean;
  /** Change the content. */
  readonly modify: boolean;
  /** Copy text and pictures. */
  readonly copy: boolean;
  /** Add and change comments and form fields. */
  readonly annotate: boolean;
  readonly fillForms: boolean;
  /** Extract text for a screen reader. */
  readonly accessibility: boolean;
  /** Insert, rotate and delete pages. */
  readonly assemble: boolean;
}

/** One thing that an encrypted file can allow or forbid. */
export type Permission = keyof Permissions;

/** Each one's bit, counted from 1 (ISO 32000-2, table 22), and the bit that stands for it in revision 2. */
const BITS: Readonly<Record<Permission, readonly [number, number]>> = {
  print: [3, 3],
  printHighQuality: [12, 3],
  modify: [4, 4],
  copy: [5, 5],
  annotate: [6, 6],
  fillForms: [9, 6],
  accessibility: [10, 5],
  assemble: [11, 4],
};

export const PERMISSIONS = Object.keys(BITS) as readonly Permission[];

const mask = (bit: number): number => 1 << (bit - 1);

/** The `P` entry: a signed 32-bit number in which all but the two lowest bits and the denials are set. */
export function toFlags(permissions: Partial<Permissions>): number {
  const denied = PERMISSIONS.filter((name) => permissions[name] === false);
  if (permissions.print === false) denied.push('printHighQuality');
  return denied.reduce((flags, name) => flags & ~mask(BITS[name][0]), ~3);
}

export function fromFlags(flags: number, revision: number): Permissions {
  const has = (name: Permission): boolean => (flags & mask(BITS[name][revision === 2 ? 1 : 0])) !== 0;
  const all = Object.fromEntries(PERMISSIONS.map((name) => [name, has(name)])) as Record<Permission, boolean>;
  return { ...all, printHighQuality: all.print && all.printHighQuality };
}
