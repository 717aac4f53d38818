import type { Drawing } from '../boxes/drawn.js';
import type { Child, Rect, Sides } from '../fragment.js';
import type { Point } from '../frame.js';
import type { LayoutBox, PageNumbering } from '../protocol.js';

/** The headings that a page is under: the first that start on it, or else the last before it. Each is `''` if there is none. */
export interface RunningHeads {
  /** The title of a heading of level 1. */
  readonly chapter: string;
  readonly chapterNumber: string;
  /** The title of a heading of level 2 in that chapter. */
  readonly section: string;
  readonly sectionNumber: string;
  /** Whether the chapter's heading is on this page. */
  readonly opensChapter: boolean;
}

/** What a header, a footer or a watermark knows of its page. Pages are counted in sections, which start wherever numbering restarts. */
export interface PageInfo extends RunningHeads {
  /** The page's number in its section. */
  readonly page: number;
  /** The number of the section's last page. */
  readonly pages: number;
  /** `page` as it is printed, such as "iv". */
  readonly label: string;
  /** The page's place in the whole file, from 1. */
  readonly documentPage: number;
  readonly documentPages: number;
  /** Whether it is the first or the last page of its section. */
  readonly first: boolean;
  readonly last: boolean;
  /** Whether it is a right-hand page: an odd one in the file. */
  readonly odd: boolean;
}

export type Furniture = (info: PageInfo) => LayoutBox | undefined;

/** A page style, resolved. */
export interface PageMaster {
  readonly width: number;
  /** `Infinity` for a page that is as tall as its content. */
  readonly height: number;
  readonly bleed: number;
  /** Of a right-hand page. The header and the footer lie inside them. */
  readonly margin: Sides<number>;
  /** Whether left-hand pages swap the left and right margins. */
  readonly mirror: boolean;
  /** The body's own outline, and shapes that it keeps clear of, from the page's top left corner. */
  readonly outline: readonly Point[] | undefined;
  readonly exclusions: readonly (readonly Point[])[];
  readonly header: Furniture | undefined;
  readonly footer: Furniture | undefined;
  readonly watermark: Furniture | undefined;
  readonly headerGap: number;
  readonly footerGap: number;
  /** What lies under everything else. */
  readonly background: LayoutBox | undefined;
  readonly template: Drawing | undefined;
  /** The style of the following page. */
  next(): PageMaster;
}

/** Pages that are numbered together. */
export interface Section extends PageNumbering {
  /** The place of its first page in the file. */
  readonly firstPage: number;
  /** The number of its last page, once that is laid out. */
  end: number | undefined;
}

/** A page's place and geometry. */
export interface LaidOutPage {
  /** Its place in the file, from 1. */
  readonly number: number;
  readonly label: string;
  readonly section: Section;
  readonly width: number;
  readonly height: number;
  readonly bleed: number;
  /** The body's rectangle, from the top left corner. */
  readonly frame: Rect;
}

/** A page that is final, and what to paint on it. */
export interface Sheet {
  readonly page: LaidOutPage;
  readonly layers: readonly Child[];
  /** Furniture that shows a total, to be laid out once that is known. It may signal `Pending`. */
  readonly late: ((documentPages: number) => readonly Child[]) | undefined;
}
