import { DeferredBox } from '../../layout/boxes/deferred.js';
import { type Picture, PictureBox, type PictureOptions } from '../../layout/boxes/picture.js';
import { toExtent } from '../../layout/length.js';
import { BoundedCache } from '../../pdf/base/bounded-cache.js';
import { QuoinError, quote } from '../../pdf/base/errors.js';
import { Lazy } from '../../pdf/base/pending.js';
import { describeSource, type Source } from '../../pdf/base/source.js';
import { Form } from '../../pdf/canvas/form.js';
import type { PdfDocument } from '../../pdf/document/document.js';
import type { PdfPage } from '../../pdf/document/page.js';
import type { Image } from '../../pdf/images/image.js';
import { choice, integer } from '../../pdf/options/values.js';
import { BuilderOptions, type Declarations } from '../style/properties.js';
import type { Style } from '../style/types.js';
import { Box } from '../tree/nodes.js';
import type { Scope } from '../tree/scope.js';

/** A path, a file URL, a data URL, bytes or SVG markup; an opened PDF or a page of one; or a stamp. */
export type ImageSource = Source | PdfDocument | PdfPage | Form;

/** The options of `image`, beside any style property. */
export interface ImageOptions extends Style {
  /** How the picture meets a box that has both a width and a height. The default is `contain`. */
  readonly objectFit?: 'contain' | 'cover' | 'fill';
  /** Which page of a PDF to show, counted from 1. The default is the first. */
  readonly page?: number;
}

export const IMAGE_OPTIONS = new BuilderOptions({
  objectFit: choice('contain', 'cover', 'fill'),
  page: integer(1),
});

/** A logo on every page is loaded once, and a stream of photographs is not held. */
const heldPictures = (): BoundedCache<unknown, Lazy<Picture>> => new BoundedCache(16);

/** A picture, in its own proportions. With no size it has its natural one, and shrinks if the page is too small. */
export function image(source: ImageSource, options?: ImageOptions): Box {
  if (!source || (typeof source !== 'string' && typeof source !== 'object')) {
    throw new QuoinError(
      'bad-value',
      `An image cannot come from ${quote(source)}.`,
      'Pass a path, a file URL, a data URL or bytes.',
    );
  }
  const name = (): string =>
    source instanceof Form
      ? 'a stamp'
      : isOpened(source)
        ? 'a page of a PDF'
        : `image ${describeSource(source)}`;
  const {
    options: { objectFit, page },
    style,
  } = IMAGE_OPTIONS.parse(options, name);
  return new Box({
    type: 'image',
    role: 'Figure',
    baseStyle: 'image',
    name,
    style,
    hugs: true,
    shell: (declared) => (declared.borderRadius ? { overflow: 'clip', ...declared } : declared),
    content(scope, declared) {
      const sizing = pictureOptions(declared, scope, objectFit);
      if (source instanceof Form) return new PictureBox(formPicture(source), sizing);
      const picture = load(source, page, scope);
      return new DeferredBox(() => new PictureBox(picture.get(), sizing));
    },
  });
}

export function pictureOptions(
  { width, height }: Declarations,
  { text }: Scope,
  fit?: PictureOptions['fit'],
): PictureOptions {
  const fixed = typeof height === 'object' ? toExtent(height, text.fontSize) : undefined;
  return {
    fixedWidth: typeof width === 'object',
    fixedHeight: fixed !== undefined,
    height: typeof fixed === 'number' ? fixed : undefined,
    fit,
  };
}

function formPicture(form: Form): Picture {
  return {
    width: form.width,
    height: form.height,
    draw: (_, area, page) => page.drawLater((canvas) => canvas.form(form, area.x, area.y, area)),
  };
}

/** By their members, so that composing alone never loads the classes. */
function isOpened(source: ImageSource): source is PdfDocument | PdfPage {
  return typeof source === 'object' && ('toImage' in source || 'pages' in source);
}

async function read(source: Exclude<ImageSource, Form>, page: number | undefined): Promise<Image> {
  if (isOpened(source) && 'toImage' in source) return source.toImage();
  if (isOpened(source) || page)
    return (await import('../../pdf/images/pdf.js')).loadPdfPage(source, page ?? 1);
  return (await import('../../pdf/images/load.js')).loadImage(source);
}

function imagePicture(loaded: Image): Picture {
  return {
    width: loaded.width,
    height: loaded.height,
    draw(canvas, { x, y, width, height }, page) {
      if (loaded.mayWait) page.drawLater((later) => later.image(loaded, x, y, width, height));
      else canvas.image(loaded, x, y, width, height);
    },
  };
}

function load(
  source: Exclude<ImageSource, Form>,
  page: number | undefined,
  { document }: Scope,
): Lazy<Picture> {
  const address = source instanceof URL ? source.href : source;
  // A page of a PDF that has no name gets a key that matches nothing.
  const key = page === undefined ? address : typeof address === 'string' ? `${page}\0${address}` : {};
  const picture = document
    .shared(heldPictures)
    .get(key, () => new Lazy(() => read(source, page).then(imagePicture)));
  picture.prefetch();
  return picture;
}
