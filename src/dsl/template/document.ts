import type { PageInfo } from '../../layout/pages/page.js';
import { ATTACHMENT_OPTIONS } from '../../pdf/attachments/options.js';
import { FONT_OPTION_NAMES } from '../../pdf/fonts/font-options.js';
import { boolean, color, name } from '../../pdf/options/values.js';
import { NUMBERING_OPTIONS } from '../book/numbering.js';
import { COMPOSER_OPTIONS } from '../composer-options.js';
import { DATA_OPTIONS } from '../data/options.js';
import { PlacedError } from '../data/place.js';
import type { Tree } from '../data/yaml.js';
import { isElementName } from '../elements.js';
import { PAGE_OPTIONS } from '../page/page-style.js';
import { SPAN_PROPERTIES } from '../style/properties.js';
import { STYLE_DEFINITION } from '../style/sheet.js';
import { TEXT_PROPERTIES } from '../style/text-properties.js';
import type { Form } from './compiler.js';
import { CONTENT } from './content.js';
import {
  callback,
  checked,
  either,
  FILE,
  isScalar,
  listOf,
  named,
  OptionsForm,
  TEXT,
  VALUE,
} from './forms.js';
import { within } from './scope.js';

export const FORMAT_VERSION = 1;

/** The page's facts are read only where a binding names them, as reading a total makes the furniture wait. */
const FURNITURE = callback(CONTENT, (scope, info: PageInfo) => within(scope, info, true), true);

const isElement = (tree: Tree): boolean =>
  tree.kind === 'map' && [...tree.entries.keys()].some(isElementName);

const PAGE = new OptionsForm('a page style', PAGE_OPTIONS, {
  header: FURNITURE,
  footer: FURNITURE,
  watermark: FURNITURE,
  background: either(isElement, CONTENT, checked(color, 'background', 'a page style')),
});

/** An empty field must not give a file that opens with no password. */
const PASSWORD: Form = {
  ...TEXT,
  compile(tree, compiler) {
    const bound = TEXT.compile(tree, compiler);
    return (scope) => {
      const password = bound(scope);
      if (password !== '') return password;
      throw new PlacedError(
        tree.place,
        'bad-value',
        'The password is empty.',
        'Fill in the field, or leave the password out.',
      );
    };
  },
};

const FONT_SETTINGS = Object.fromEntries(FONT_OPTION_NAMES.map((option) => [option, VALUE]));
const FACE_OPTIONS = { ...FONT_SETTINGS, source: FILE, weight: VALUE, italic: VALUE, stretch: VALUE };
const FACE = either(isScalar, FILE, new OptionsForm('a face', {}, FACE_OPTIONS));
const FACES = new OptionsForm(
  'a font family',
  {},
  { ...FONT_SETTINGS, regular: FACE, bold: FACE, italic: FACE, boldItalic: FACE },
);
const FAMILY = either(
  (tree) => tree.kind === 'list',
  listOf(FACE),
  either((tree) => tree.kind !== 'map' || tree.entries.has('source'), FACE, FACES),
);
const ATTACHMENT = either(
  isScalar,
  FILE,
  new OptionsForm('an attachment', ATTACHMENT_OPTIONS, { source: FILE }),
);
const {
  name: _name,
  onWarning: _onWarning,
  possibleTextColumns: _possible,
  keyColumns: _keys,
  ...READING
} = DATA_OPTIONS;

/** What is settled before any other binding. */
export const SETTINGS = new OptionsForm('the template', {
  locale: name,
  currency: name,
  timeZone: name,
  lang: name,
});

/** The file to use when no data is given, and how to read it. */
export const DEFAULT_DATA = either(isScalar, TEXT, new OptionsForm('the data', { file: name, ...READING }));

/** The top of a template: the composer's options, and the keys that stand for its methods. */
export const DOCUMENT = new OptionsForm(
  'the template',
  { ...COMPOSER_OPTIONS, ...SETTINGS.table },
  {
    quoin: {
      ...VALUE,
      schema: () => ({ const: FORMAT_VERSION, description: 'The version of the template format' }),
    },
    $schema: TEXT,
    data: DEFAULT_DATA,
    let: { ...VALUE, schema: () => ({ type: 'object', description: 'Names for values' }) },
    page: PAGE,
    pageStyles: named(PAGE),
    style: new OptionsForm('the text style', { ...TEXT_PROPERTIES, style: SPAN_PROPERTIES.style }),
    styles: named(new OptionsForm('a named style', STYLE_DEFINITION.table)),
    fonts: named(FAMILY),
    systemFonts: checked(boolean, 'systemFonts', 'the template'),
    attachments: listOf(ATTACHMENT),
    encryption: new OptionsForm(
      'the encryption',
      {},
      {
        userPassword: PASSWORD,
        ownerPassword: PASSWORD,
        permissions: VALUE,
        algorithm: VALUE,
        version: VALUE,
        encryptMetadata: VALUE,
        only: VALUE,
      },
    ),
    numbering: new OptionsForm('the numbering', NUMBERING_OPTIONS, {
      headingFormat: callback(TEXT, (scope, numbers: readonly number[]) =>
        within(scope, { numbers, level: numbers.length }, true),
      ),
    }),
    outputIntent: new OptionsForm('the output intent', { name }, { profile: FILE }),
    content: CONTENT,
  },
);
