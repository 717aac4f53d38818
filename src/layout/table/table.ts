import { solveTracks, widthFor } from '../flow/tracks.js';
import type { Element, Item } from '../fragment.js';
import { warningMark } from '../marks.js';
import {
  type Env,
  type Fit,
  fits,
  type IntrinsicWidths,
  innerSpace,
  type LayoutBox,
  type Refusal,
  type Space,
  soleSpace,
} from '../protocol.js';
import { assembleTable, type Section } from './assemble.js';
import { measureColumns } from './measure.js';
import { ColumnEdges, type Row, type TableModel } from './model.js';
import { layoutRows, type Rows, type RowsResume } from './rows.js';

interface TableResume {
  readonly rows: RowsResume;
  /** The totals so far. */
  readonly carry: Row['carry'];
  /** What the columns measured where the table began, so that all its pieces agree. */
  readonly measured: readonly IntrinsicWidths[] | undefined;
  /** The width of the last piece, and where its columns were. */
  readonly width: number;
  readonly columns: ColumnEdges;
}

const NO_ROWS: Rows = { lines: [], height: 0, resume: undefined };

/** A head or a foot is never split, so it is measured with this much room. */
const TALLEST_FIXED_ROWS = 14_400;

const HEADER_DROPPED = warningMark((page) => ({
  code: 'header-dropped',
  message: `On page ${page}, a table's header is left out, because no row would fit under it.`,
  hint: 'Shorten the header or the row, or use a taller page.',
}));

/** Rows between a head and a foot that repeat in every region. */
export class Table implements LayoutBox<TableResume> {
  readonly #head: Element = { type: 'tableHead', role: 'THead' };
  readonly #body: Element = { type: 'tableBody', role: 'TBody' };
  readonly #foot: Element = { type: 'tableFoot', role: 'TFoot' };
  #measured: readonly IntrinsicWidths[] | undefined;
  #revision: number | undefined;

  constructor(private readonly model: TableModel) {}

  intrinsicWidths(env: Env): IntrinsicWidths {
    const columns = this.#measure(env);
    const { margin, tracks } = this.model;
    const outside = margin.left + margin.right;
    return {
      min:
        outside +
        widthFor(
          tracks,
          columns.map(({ min }) => min),
        ),
      max:
        outside +
        widthFor(
          tracks,
          columns.map(({ max }) => max),
        ),
    };
  }

  layout(space: Space, resume: TableResume | undefined, env: Env): Fit<TableResume> {
    const { margin, header } = this.model;
    const inner = innerSpace(
      space,
      Math.max(0, space.width - margin.left - margin.right),
      margin.top + margin.bottom,
    );
    const columns = resume?.width === inner.width ? resume.columns : this.#solve(inner.width, resume, env);

    const fit = this.#layoutPiece(header, columns, inner, resume, env);
    const headerIsInTheWay = fit.kind === 'none' && resume && space.atTop && header.length > 0;
    return headerIsInTheWay ? this.#layoutPiece([], columns, inner, resume, env) : fit;
  }

  #solve(available: number, resume: TableResume | undefined, env: Env): ColumnEdges {
    const widths = solveTracks(this.model.tracks, available, () => resume?.measured ?? this.#measure(env));
    const edges = [0];
    for (const width of widths) edges.push(edges[edges.length - 1] + width);
    return new ColumnEdges(edges, this.model.rtl);
  }

  #measure(env: Env): readonly IntrinsicWidths[] {
    if (this.#revision !== env.revision && !this.model.body.start) this.#measured = undefined;
    this.#measured ??= measureColumns(this.model, env);
    this.#revision = env.revision;
    return this.#measured;
  }

  #layoutPiece(
    header: readonly Row[],
    columns: ColumnEdges,
    space: Space,
    resume: TableResume | undefined,
    env: Env,
  ): Fit<TableResume> {
    const { model } = this;
    const head = layoutFixed(resume?.carry ? [...header, resume.carry('head')] : header, columns, space, env);
    if (!('lines' in head)) return { kind: 'none', why: head };

    const below = this.#layoutBody(columns, innerSpace(space, space.width, head.height), resume, env);
    if (!('rows' in below)) return { kind: 'none', why: below };
    const { rows, foot, carry } = below;

    const first = !resume;
    const last = !rows.resume;
    const sections: Section[] = [
      { rows: head, piece: first ? { element: this.#head, first, last: true } : undefined },
      { rows, piece: { element: this.#body, first, last } },
      { rows: foot, piece: last ? { element: this.#foot, first: true, last } : undefined },
    ];
    const marks: Item[] = header === model.header ? [] : [HEADER_DROPPED];
    const consumed = rows.resume && model.body.consumed?.(rows.resume.row);
    if (consumed) marks.push(consumed);
    const fragment = assembleTable(sections, columns, model, marks, env);
    if (!rows.resume) return { kind: 'done', fragment };
    return {
      kind: 'split',
      fragment,
      resume: {
        rows: rows.resume,
        carry,
        measured: resume?.measured ?? this.#measured,
        width: space.width,
        columns,
      },
      forced: rows.forced,
    };
  }

  /** The foot's height depends on the totals that it carries, and they depend on the rows that fit above it. */
  #layoutBody(
    columns: ColumnEdges,
    space: Space,
    resume: TableResume | undefined,
    env: Env,
  ): { rows: Rows; foot: Rows; carry: Row['carry'] } | Refusal {
    const { body, footer } = this.model;
    const plainFoot = layoutFixed(footer, columns, space, env);
    if (!('lines' in plainFoot)) return plainFoot;
    // The room kept for the foot only grows, and the region bounds it.
    for (let reserved = plainFoot.height; ; ) {
      const rows = layoutRows(body, columns, innerSpace(space, space.width, reserved), resume?.rows, env);
      if (!('lines' in rows)) return rows;
      const carry = rows.resume && rows.lines.at(-1)?.row.carry;
      const foot = carry ? layoutFixed([carry('foot'), ...footer], columns, space, env) : plainFoot;
      if (!('lines' in foot)) return foot;
      if (fits(rows.height + foot.height, space.height)) return { rows, foot, carry };
      if (foot.height <= reserved) return tooTall(foot, space);
      reserved = foot.height;
    }
  }
}

function layoutFixed(rows: readonly Row[], columns: ColumnEdges, space: Space, env: Env): Rows | Refusal {
  if (rows.length === 0) return NO_ROWS;
  const laid = layoutRows(rows, columns, soleSpace(space.width, TALLEST_FIXED_ROWS), undefined, env);
  return 'lines' in laid && (laid.resume || !fits(laid.height, space.height)) ? tooTall(laid, space) : laid;
}

function tooTall({ height }: Rows, space: Space): Refusal {
  return {
    box: () => "a table's header or footer",
    needed: { width: space.width, height },
    available: space,
  };
}
