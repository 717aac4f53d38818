import { type AttachmentSource, attachmentSource, mimeType } from '../attachments/options.js';
import { QuoinError } from '../base/errors.js';
import type { ColorInput } from '../canvas/color.js';
import { type Parsed, parseValue } from '../options/parse.js';
import { date, term } from '../options/spellings.js';
import {
  arrayOf,
  boolean,
  choice,
  color,
  either,
  integer,
  name,
  number,
  record,
  string,
  valueType,
} from '../options/values.js';

/** A time in a movie, in the movie's own units or in `scale` units a second. */
export type MovieTime = number | bigint | { readonly value: number | bigint; readonly scale: number };

/** How a movie plays (ISO 32000-1, table 296). */
export interface MovieActivation {
  /** The beginning by default. */
  readonly start?: MovieTime;
  /** To the end by default. */
  readonly duration?: MovieTime;
  /** 1 by default; a negative rate plays backward. */
  readonly rate?: number;
  /** From -1 to 1, where a negative volume is muted; 1 by default. */
  readonly volume?: number;
  readonly showControls?: boolean;
  /** `'Once'` by default. */
  readonly mode?: 'Once' | 'Open' | 'Repeat' | 'Palindrome';
  /** Whether the viewer waits for the movie to end. */
  readonly synchronous?: boolean;
  /** Plays it in a floating window, magnified by this numerator and denominator. */
  readonly fwScale?: readonly [number, number];
  /** Where that window is on the screen, from 0 to 1 across and down; the middle by default. */
  readonly fwPosition?: readonly [number, number];
}

interface Common {
  /** What it says, or for a movie a description. */
  readonly text?: string;
  readonly date?: Date | string;
}

interface Markup extends Common {
  readonly author?: string;
  readonly subject?: string;
  readonly color?: ColorInput;
}

interface WithFile {
  /** The file's name, which bytes and streams need. */
  readonly name?: string;
  readonly mimeType?: string;
}

/** A note, a highlight, an attached file or a movie. */
export type AnnotationOptions =
  | (Markup & { readonly type: 'note'; readonly open?: boolean })
  | (Markup & { readonly type: 'highlight' })
  | (Markup & WithFile & { readonly type: 'file'; readonly source: AttachmentSource })
  | (Common &
      WithFile & {
        readonly type: 'movie';
        /** A path or a URL that the viewer opens. */
        readonly file?: string | URL;
        /** A movie to embed, in place of `file`. */
        readonly source?: AttachmentSource;
        readonly title?: string;
        /** The movie's width and height in pixels. */
        readonly aspect?: readonly [number, number];
        /** Clockwise, in a multiple of 90 degrees. */
        readonly rotation?: number;
        /** Whether the viewer shows the movie's own poster. */
        readonly poster?: boolean;
        /** `true`, the default, plays it with the default settings; `false` never plays it. */
        readonly activation?: boolean | MovieActivation;
      });

const positive = integer(1, 2 ** 31 - 1);
const units = valueType(
  'a whole number from 0 to 2 ** 63 - 1, as a bigint above 2 ** 53',
  { type: 'integer', minimum: 0 },
  (value) => {
    const whole =
      typeof value === 'bigint' || Number.isSafeInteger(value) ? BigInt(value as number | bigint) : -1n;
    return whole >= 0n && whole < 2n ** 63n ? whole : undefined;
  },
);
const scaled = record({ value: units, scale: positive });
const time = either(
  units,
  valueType('{ value, scale }', scaled.schema, (given, where) => {
    const { value, scale } = scaled.parse(given, where) ?? {};
    return value === undefined || scale === undefined ? undefined : { value, scale };
  }),
);

export const ACTIVATION = {
  start: time,
  duration: time,
  rate: number(),
  volume: number(-1, 1),
  showControls: boolean,
  mode: term('Once', 'Open', 'Repeat', 'Palindrome'),
  synchronous: boolean,
  fwScale: arrayOf(positive, 2, 2),
  fwPosition: arrayOf(number(0, 1), 2, 2),
} satisfies Record<keyof MovieActivation, unknown>;

export const ANNOTATION_OPTIONS = {
  type: choice('note', 'highlight', 'file', 'movie'),
  text: string,
  date,
  author: string,
  subject: string,
  color,
  open: boolean,
  source: attachmentSource,
  name,
  mimeType,
  file: either(
    name,
    valueType('a URL', undefined, (value) => (value instanceof URL ? value : undefined)),
  ),
  title: string,
  aspect: arrayOf(positive, 2, 2),
  rotation: valueType('a multiple of 90', { type: 'integer', multipleOf: 90 }, (value) =>
    typeof value === 'number' && value % 90 === 0 ? value : undefined,
  ),
  poster: boolean,
  activation: either(boolean, record(ACTIVATION)),
};

export type AnnotationSpec = Parsed<typeof ANNOTATION_OPTIONS> & { readonly type: AnnotationOptions['type'] };

const TAKES = {
  note: 'author subject color open',
  highlight: 'author subject color',
  file: 'author subject color source name mimeType',
  movie: 'source name mimeType file title aspect rotation poster activation',
};

/** Checks that the options suit their type. */
export function checkAnnotation(options: Parsed<typeof ANNOTATION_OPTIONS>): AnnotationSpec {
  const type = parseValue(ANNOTATION_OPTIONS.type, options.type, 'type', () => 'an annotation');
  const takes = `type text date ${TAKES[type]}`.split(' ');
  const stray = Object.keys(options).find((key) => !takes.includes(key));
  if (stray)
    throw new QuoinError(
      'unknown-option',
      `A ${type} annotation has no option "${stray}".`,
      `It takes ${takes.slice(1).join(', ')}.`,
    );
  if (takes.includes('source') && !options.source === !options.file) {
    const needed = type === 'file' ? 'a source' : 'either a file or a source';
    throw new QuoinError(
      'bad-value',
      `A ${type} annotation needs ${needed}.`,
      'A source is what gets embedded: a path, bytes or a stream.',
    );
  }
  return { ...options, type };
}
