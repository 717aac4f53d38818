// What the rendering process, the server and the page tell each other.
import type { Rect, Sides } from '../../layout/fragment.js';
import type { Warning } from '../../pdf/base/errors.js';

/** A box as the hover shows it. Distances are points from the page's top left corner. */
export interface PreviewBox extends Rect {
  readonly type: string;
  /** As `file:line:column`. */
  readonly place?: string;
  readonly margin?: Sides<number>;
  readonly padding?: Sides<number>;
  readonly style: Readonly<Record<string, string>>;
  readonly children: readonly PreviewBox[];
}

export interface Rendered {
  readonly pdf: Uint8Array;
  readonly password: string | undefined;
  /** For each page, its boxes as JSON. */
  readonly boxes: readonly string[];
  readonly warnings: readonly Warning[];
}

/** A file that a render depends on, and its `stampOf` from before it was read. */
export interface Dependency {
  readonly path: string;
  readonly stamp: string;
}

export type Outcome = { readonly rendered: Rendered } | { readonly error: Warning };

/** Sent to the page whenever it changes. */
export interface Status {
  readonly source: string;
  readonly busy: boolean;
  /** The last good render. */
  readonly document?: {
    readonly version: string;
    readonly password: string | undefined;
    readonly warnings: readonly Warning[];
  };
  readonly error?: Warning;
}
