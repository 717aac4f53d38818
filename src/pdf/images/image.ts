import type { Matrix } from '../canvas/matrix.js';
import type { Resources } from '../canvas/resources.js';
import type { PdfRef } from '../objects/objects.js';
import type { ObjectStore } from '../objects/store.js';

/** A picture that a canvas can place. It holds nothing of any document, so documents share it. */
export interface Image {
  /** The natural size in points, upright. */
  readonly width: number;
  readonly height: number;
  /** Equal for equal pictures, so that a document stores each once. */
  readonly key: string;
  /** Takes the XObject's own space to the upright unit square. @internal */
  readonly matrix: Matrix;
  /** Whether placing it may signal `Pending`, as text in it waits for a font. @internal */
  readonly mayWait?: boolean;
  /** Writes the XObject. @internal */
  embed(store: ObjectStore, resources: Resources): PdfRef;
}
