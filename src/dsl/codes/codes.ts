import { DeferredBox } from '../../layout/boxes/deferred.js';
import { type Picture, PictureBox } from '../../layout/boxes/picture.js';
import { messageOf, QuoinError, quote } from '../../pdf/base/errors.js';
import { Lazy } from '../../pdf/base/pending.js';
import { BLACK } from '../../pdf/canvas/color.js';
import type { Parsed, ValueType } from '../../pdf/options/parse.js';
import { boolean, choice, number } from '../../pdf/options/values.js';
import { pictureOptions } from '../builders/image.js';
import { positiveLength } from '../style/lengths.js';
import { BuilderOptions, type Declarations } from '../style/properties.js';
import type { Length, Style } from '../style/types.js';
import { isText } from '../tree/content.js';
import { Box } from '../tree/nodes.js';

const TYPE_NAMES = {
  code128: 'Code 128',
  'gs1-128': 'GS1-128',
  code39: 'Code 39',
  itf: 'Interleaved 2 of 5',
  ean13: 'EAN-13',
  ean8: 'EAN-8',
  upca: 'UPC-A',
  datamatrix: 'Data Matrix',
  aztec: 'Aztec',
  pdf417: 'PDF417',
  qr: 'QR',
} as const;

/** The symbologies that `barcode` draws. */
export type BarcodeType = keyof typeof TYPE_NAMES;

/** The options of `qrCode`, beside any style property. */
export interface QrCodeOptions extends Style {
  /** Short for a `width`. */
  readonly size?: Length;
  /** How much damage a QR code survives: about 7, 15, 25 or 30%. The default is `M`. */
  readonly errorCorrection?: 'L' | 'M' | 'Q' | 'H';
  /** The clear margin inside the box, in modules. The default is what the code's standard asks for. */
  readonly quietZone?: number;
}

/** The options of `barcode`, beside any style property. */
export interface BarcodeOptions extends QrCodeOptions {
  /** The default is `code128`. Case, spaces and hyphens do not matter. */
  readonly type?: BarcodeType | (string & {});
  /** Another name for `type`. */
  readonly format?: BarcodeType | (string & {});
  /** Prints the value under the bars. The default is true. */
  readonly showText?: boolean;
}

const TYPES = Object.keys(TYPE_NAMES) as BarcodeType[];
const bare = (name: string): string => name.toLowerCase().replace(/[\s_-]|(?<=.)code$/g, '');

const barcodeType: ValueType<BarcodeType> = {
  ...choice(...TYPES),
  parse: (value) => TYPES.find((type) => typeof value === 'string' && bare(type) === bare(value)),
};

const QR_FIELDS = {
  size: positiveLength,
  errorCorrection: choice('L', 'M', 'Q', 'H'),
  quietZone: number(0, 100),
};
const BARCODE_FIELDS = { ...QR_FIELDS, type: barcodeType, format: barcodeType, showText: boolean };
export const QR_CODE_OPTIONS = new BuilderOptions(QR_FIELDS);
export const BARCODE_OPTIONS = new BuilderOptions(BARCODE_FIELDS);

const SQUARE_TYPES: readonly BarcodeType[] = ['qr', 'datamatrix', 'aztec'];

const qrEncoder = new Lazy(() => import('./encode-qr.js'));
const barcodeEncoder = new Lazy(() => import('./encode-barcode.js'));

/** A QR code that holds `value` as UTF-8. */
export function qrCode(value: string | number | bigint | URL, options?: QrCodeOptions): Box {
  return code(
    'qrCode',
    'qr',
    value,
    QR_CODE_OPTIONS.parse(options, () => 'a QR code'),
  );
}

/** A bar code: Code 128, unless the options or a type's name ask for another. Check digits are added or checked. */
export function barcode(
  value: string | number | bigint,
  options?: BarcodeOptions | BarcodeOptions['type'],
): Box {
  const parsed = BARCODE_OPTIONS.parse(
    typeof options === 'string' ? { type: options } : options,
    () => 'a barcode',
  );
  return code('barcode', parsed.options.type ?? parsed.options.format ?? 'code128', value, parsed);
}

function code(
  builder: string,
  type: BarcodeType,
  given: unknown,
  { options, style }: { options: Parsed<typeof BARCODE_FIELDS>; style: Declarations },
): Box {
  const kind = `${TYPE_NAMES[type]} ${type === 'qr' ? 'code' : 'barcode'}`;
  const refuse = (reason: string): QuoinError =>
    new QuoinError(
      'bad-barcode',
      `The ${kind} cannot hold ${quote(given)}: ${reason}.`,
      'Correct the value, or choose a type of code that can hold it.',
    );
  if (!(isText(given) || given instanceof URL)) throw refuse('it is not text');
  const value = String(given);
  if (value === '') throw refuse('it is empty');
  const { size, quietZone, errorCorrection = 'M', showText = true } = options;
  const checked = (encode: () => Picture): Picture => {
    try {
      return encode();
    } catch (error) {
      throw refuse(messageOf(error).replace(/^bwipp\.\S+ /, ''));
    }
  };
  return new Box({
    type: builder,
    role: 'Figure',
    baseStyle: 'image',
    name: () => `the ${kind} ${quote(value)}`,
    style: { alt: `${kind}: ${value}`, ...(size && { width: size }), ...style },
    hugs: true,
    content(scope, declared) {
      // Scanners need contrast, so the colour of the text round about is not inherited.
      const look = { color: declared.color ?? BLACK, font: scope.text.font, quietZone, showText };
      const encode = (): Picture => {
        if (type !== 'qr') {
          const { barcodePicture } = barcodeEncoder.get();
          return checked(() => barcodePicture(type, value, look));
        }
        const { qrPicture } = qrEncoder.get();
        return checked(() => qrPicture(value, errorCorrection, look));
      };
      const sizing = pictureOptions(declared, scope, SQUARE_TYPES.includes(type) ? 'contain' : 'fill');
      return new DeferredBox(() => new PictureBox(encode(), sizing));
    },
  });
}
