import { describe, expect, test } from 'vitest';
import {
  Composer,
  cell,
  createElement,
  heading,
  list,
  spacer,
  span,
  stack,
  table,
  text,
} from '../../index.js';
import { jsx } from '../../jsx-runtime.js';

const layoutOf = (content) => new Composer().add(content).layout();
const withoutPlaces = (pages) => JSON.stringify(pages, (key, value) => (key === 'place' ? undefined : value));
const topBoxes = async (content) => (await layoutOf(content))[0].boxes;
const paragraphs = async (content) => (await topBoxes(content))[0].children.map((box) => box.text);

async function expectSame(written, built) {
  expect(withoutPlaces(await layoutOf(written))).toBe(withoutPlaces(await layoutOf(built)));
}

describe('JSX', () => {
  test('elements are the builders, with their options as attributes', () =>
    expectSame(
      <stack padding={8}>
        <heading level={2}>Invoice {1042}</heading>
        <text color="red">
          Due <span bold>today</span>.
        </text>
      </stack>,
      stack(
        [
          heading(['Invoice ', 1042], { level: 2 }),
          text(['Due ', span('today', { bold: true }), '.'], { color: 'red' }),
        ],
        { padding: 8 },
      ),
    ));

  test('components, fragments and conditions', async () => {
    const Note = ({ title, children }) => (
      <>
        <text>{title}</text>
        {children}
      </>
    );
    const Later = async () => <text>later</text>;
    const Nothing = () => null;
    const shown = await paragraphs(
      <stack>
        {false}
        <Note title="Note">Dear {'Acme'},</Note>
        <Nothing />
        {['a', 'b'].map((word) => (
          <text key={word}>{word}</text>
        ))}
        <Later />
      </stack>,
    );
    expect(shown).toEqual(['Note', 'Dear Acme,', 'a', 'b', 'later']);
  });

  test('a sentence in a container is one paragraph, and an array of strings is several', async () => {
    const sentence = (
      <stack>
        Pay {3} <span bold>now</span>
        {null}.<text>x</text> <text>y</text>
        {['one', 'two']}
      </stack>
    );
    expect(await paragraphs(sentence)).toEqual(['Pay 3 now.', 'x', 'y', 'one', 'two']);
  });

  test('lists and tables take items and rows through map and fragments', async () => {
    await expectSame(
      <list marker="decimal">
        {['a', 'b']}
        {false}
        <item>
          <text>c</text>
          <text>d</text>
        </item>
      </list>,
      list(['a', 'b', [text('c'), text('d')]], { marker: 'decimal' }),
    );
    await expectSame(
      <table>
        <row>
          <cell colSpan={2}>No. {7}</cell>
        </row>
        {[1, 2].map((number) => (
          <row key={number}>
            <cell>{number}</cell>
            <text>x</text>
          </row>
        ))}
      </table>,
      table({ rows: [[cell('No. 7', { colSpan: 2 })], [cell(1), text('x')], [cell(2), text('x')]] }),
    );
  });

  test('a first argument is an attribute or the children', async () => {
    await expectSame(<qrCode>order-{7}</qrCode>, <qrCode value="order-7" />);
    await expectSame([<spacer key="gap" height={20} />, 'a'], [spacer(20), 'a']);
    let drawnOn = 0;
    await new Composer().add(<draw>{({ page }) => (drawnOn = page.number)}</draw>).toBytes();
    expect(drawnOn).toBe(1);
  });

  test('createElement serves a key that follows a spread', () =>
    expectSame(createElement('text', { bold: true, key: 1 }, 'a', 'b'), text(['a', 'b'], { bold: true })));

  test('mistakes are named, in development with their place', async () => {
    expect(() => jsx('txet', {})).toThrow(expect.objectContaining({ hint: expect.stringContaining('text') }));
    expect(() => jsx(undefined, {})).toThrow('is not an element');
    expect(() => <rule>lost</rule>).toThrow(/jsx\.test\.tsx:\d+:\d+: <rule> takes no children/);
    expect(() => <text content="a">b</text>).toThrow('both children and `content`');
    expect(() => <spacer height={1} colour="red" />).toThrow('colour');
    expect((await topBoxes(<text>a</text>))[0].place.file).toMatch(/jsx\.test\.tsx$/);
  });
});
