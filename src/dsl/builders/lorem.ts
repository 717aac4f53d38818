import { integer } from '../../pdf/options/values.js';
import { BuilderOptions } from '../style/properties.js';
import type { Style } from '../style/types.js';
import { buildParagraph } from '../tree/content.js';
import { Box } from '../tree/nodes.js';

/** The options of `loremIpsum`, beside any style property. */
export interface LoremIpsumOptions extends Style {
  /** How many sentences. The default is 4, the customary passage. */
  readonly sentences?: number;
}

export const LOREM_OPTIONS = new BuilderOptions({ sentences: integer(1, 100_000) });

const SENTENCES = [
  'Lorem ipsum dolor sit amet, consectetur adipiscing elit, sed do eiusmod tempor incididunt ut labore et dolore magna aliqua.',
  'Ut enim ad minim veniam, quis nostrud exercitation ullamco laboris nisi ut aliquip ex ea commodo consequat.',
  'Duis aute irure dolor in reprehenderit in voluptate velit esse cillum dolore eu fugiat nulla pariatur.',
  'Excepteur sint occaecat cupidatat non proident, sunt in culpa qui officia deserunt mollit anim id est laborum.',
];

/** A paragraph of placeholder text. */
export function loremIpsum(options?: LoremIpsumOptions): Box {
  const name = (): string => 'loremIpsum';
  const {
    options: { sentences = SENTENCES.length },
    style,
  } = LOREM_OPTIONS.parse(options, name);
  const words = Array.from({ length: sentences }, (_, index) => SENTENCES[index % SENTENCES.length]).join(
    ' ',
  );
  return new Box({
    type: 'text',
    role: 'P',
    baseStyle: 'text',
    name,
    style,
    content: (scope) => buildParagraph([words], scope),
  });
}
