import { QuoinError, type Warning } from '../base/errors.js';

export const STANDARDS = [
  'pdf/a-2b',
  'pdf/a-2u',
  'pdf/a-2a',
  'pdf/a-3b',
  'pdf/a-3u',
  'pdf/a-3a',
  'pdf/a-4',
  'pdf/a-4f',
  'pdf/ua-1',
  'pdf/ua-2',
] as const;

/** PDF/A is for archives (ISO 19005), and PDF/UA for accessibility (ISO 14289). */
export type Standard = (typeof STANDARDS)[number];

/** The error `not-conforming`: the document breaks a standard that it asks for, so no file claims it. */
export class ConformanceError extends QuoinError {
  constructor(
    standards: string,
    /** Each names the box and the page in its `message`, and the fix in its `hint`. */
    readonly violations: readonly Warning[],
  ) {
    const list = violations.map(({ message, hint }) => `\n- ${message} ${hint}`).join('');
    super(
      'not-conforming',
      `The document does not conform to ${standards}:${list}`,
      'Fix each entry of `violations`, or drop the standard.',
    );
  }
}
