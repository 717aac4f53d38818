import { PdfAnnotations } from '../annotations/annotations.js';
import { QuoinError, quote } from '../base/errors.js';
import type { Canvas } from '../canvas/canvas.js';
import type { Matrix } from '../canvas/matrix.js';
import type { Image } from '../images/image.js';
import { refuseAssignments } from '../objects/misuse.js';
import type { PdfDict, PdfObject, PdfRef } from '../objects/objects.js';
import { parseOptions, parseValue } from '../options/parse.js';
import { boolean, callback } from '../options/values.js';
import type { PdfDocument } from './document.js';
import type { Rectangle } from './lookup.js';

/** What viewers show for a page that has no usable size. */
const LETTER: Rectangle = [0, 0, 612, 792];

/** Draws in points from the bottom left corner of the page as it is shown. It may run again while fonts load. */
export type PageDrawing = (area: {
  readonly canvas: Canvas;
  readonly width: number;
  readonly height: number;
  readonly page: PdfPage;
}) => unknown;

/** Where new content goes on a page. */
export interface PlacementOptions {
  /** Puts it under what the page has, and not over it. */
  readonly under?: boolean;
}

/** A page of a `PdfDocument`. */
export class PdfPage {
  static {
    refuseAssignments(
      PdfPage.prototype,
      'a page',
      'Set its mediaBox, cropBox or rotation, use pages.move(), or edit its dict.',
    );
  }

  /** Pages come from `pdf.pages`. @internal */
  constructor(
    readonly document: PdfDocument,
    readonly ref: PdfRef,
    readonly dict: PdfDict,
  ) {}

  /** Its place in the document, from 0; -1 once it is removed. */
  get index(): number {
    return this.document.pages.indexOf(this);
  }

  /** An entry of the page, or else of the nearest node above it (ISO 32000-2, 7.7.3.4). */
  inherited(key: string): PdfObject | undefined {
    return this.document.getInherited(this.dict, key);
  }

  /** Its resource dictionary, which other pages may share. */
  get resources(): PdfDict | undefined {
    return this.document.getDict(this.inherited('Resources'));
  }

  get annotations(): PdfAnnotations {
    return new PdfAnnotations(this);
  }

  get mediaBox(): Rectangle {
    const box = this.document.getRectangle(this.inherited('MediaBox'));
    return box && hasArea(box) ? box : LETTER;
  }

  set mediaBox(box: Rectangle) {
    this.dict.set('MediaBox', checkedBox(box, 'media box'));
  }

  /** The part that viewers show. */
  get cropBox(): Rectangle {
    const media = this.mediaBox;
    const crop = this.document.getRectangle(this.inherited('CropBox')) ?? media;
    const [left, bottom] = [0, 1].map((at) => Math.max(crop[at], media[at]));
    const [right, top] = [2, 3].map((at) => Math.min(crop[at], media[at]));
    return hasArea([left, bottom, right, top]) ? [left, bottom, right, top] : media;
  }

  set cropBox(box: Rectangle) {
    this.dict.set('CropBox', checkedBox(box, 'crop box'));
  }

  /** How far viewers turn it clockwise: 0, 90, 180 or 270. */
  get rotation(): number {
    const degrees = this.document.getNumber(this.inherited('Rotate')) ?? 0;
    return degrees % 90 === 0 ? ((degrees % 360) + 360) % 360 : 0;
  }

  set rotation(degrees: number) {
    checkAngle(degrees);
    this.dict.set('Rotate', ((degrees % 360) + 360) % 360);
  }

  /** Turns it further clockwise, by a multiple of 90 degrees. */
  rotate(degrees: number): this {
    checkAngle(degrees);
    this.rotation += degrees;
    return this;
  }

  /** The width in points as it is shown: cropped and rotated. */
  get width(): number {
    return this.#side(this.rotation % 180 === 0 ? 0 : 1);
  }

  /** The height in points as it is shown. */
  get height(): number {
    return this.#side(this.rotation % 180 === 0 ? 1 : 0);
  }

  /** Takes points from the bottom left corner of the page as it is shown to the page's own space. @internal */
  get matrix(): Matrix {
    const [left, bottom, right, top] = this.cropBox;
    const step = 1 / this.#unit;
    const { rotation } = this;
    if (rotation === 90) return [0, step, -step, 0, right, bottom];
    if (rotation === 180) return [-step, 0, 0, -step, right, top];
    return rotation === 270 ? [0, -step, step, 0, left, top] : [step, 0, 0, step, left, bottom];
  }

  /** Draws on the page, upright and within its crop box. */
  async draw(draw: PageDrawing, options?: PlacementOptions): Promise<void> {
    parseValue(callback(), draw, 'the drawing', () => 'page.draw()');
    const under = isUnder(options);
    return this.document.track(
      import('./page-drawing.js').then(({ drawOnPage }) => drawOnPage(this, draw, under)),
    );
  }

  /** Lays another page on this one, from the top left corner, with its links, fields, notes and layers. */
  async overlay(other: PdfPage, options?: PlacementOptions): Promise<void> {
    if (!(other instanceof PdfPage))
      throw new QuoinError(
        'bad-value',
        `${quote(other)} cannot be laid on a page.`,
        'Pass a page, such as pdf.pages[0].',
      );
    const under = isUnder(options);
    return this.document.delaySave(
      import('./page-drawing.js').then(({ overlayPage }) => overlayPage(this, other, under)),
    );
  }

  /** The page as a picture, with the annotations that are printed, for `canvas.image`. */
  async toImage(): Promise<Image> {
    return (await import('./page-image.js')).pageImage(this);
  }

  get #unit(): number {
    const unit = this.document.getNumber(this.dict, 'UserUnit') ?? 1;
    return unit > 0 ? unit : 1;
  }

  #side(axis: 0 | 1): number {
    const box = this.cropBox;
    return (box[axis + 2] - box[axis]) * this.#unit;
  }
}

function isUnder(options: PlacementOptions | undefined): boolean {
  return parseOptions({ under: boolean }, options, () => 'a drawing on a page').under ?? false;
}

function checkedBox(box: Rectangle, name: string): number[] {
  if (Array.isArray(box) && box.length === 4 && box.every(Number.isFinite) && hasArea(box)) return [...box];
  throw new QuoinError(
    'bad-page-size',
    `The ${name} cannot be ${quote(box)}.`,
    'Give [left, bottom, right, top] in points.',
  );
}

function hasArea([left, bottom, right, top]: Rectangle): boolean {
  return right > left && top > bottom;
}

function checkAngle(degrees: number): void {
  if (typeof degrees === 'number' && degrees % 90 === 0) return;
  throw new QuoinError(
    'bad-rotation',
    `A page cannot be turned by ${quote(degrees)} degrees.`,
    'Use a multiple of 90.',
  );
}
