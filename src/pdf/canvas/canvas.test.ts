import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ArrayStore } from '../../../test/support/drawing.js';
import { mockFont } from '../../../test/support/mock-fonts.js';
import { toLatin1 } from '../base/bytes.js';
import type { Warning } from '../base/errors.js';
import { Pending } from '../base/pending.js';
import type { Font } from '../fonts/font.js';
import type { Image } from '../images/image.js';
import { pdfDict } from '../objects/objects.js';
import { serialize } from '../objects/serialize.js';
import { Canvas } from './canvas.js';
import { Form } from './form.js';
import { Resources } from './resources.js';

function setUp() {
  const finished: string[] = [];
  const warnings: Warning[] = [];
  const font = (name: string, has: (code: number) => boolean): Font => ({
    ...mockFont({ name, has }),
    embed: (store) => ({
      ref: store.reserve(),
      show: (run, out) => void out.ascii(`(${run.end - run.start})Tj`),
      finish: async () => void finished.push(name),
    }),
  });
  const latin = font('Latin', (code) => code < 0x100);
  const greek = font('Greek', (code) => code >= 0x370 && code < 0x400);
  const fallback = (_: unknown, cluster: string) => (greek.shape(cluster).incomplete ? undefined : greek);
  const store = new ArrayStore();
  const resources = new Resources(store, { select: () => latin, fallback }, (warning) =>
    warnings.push(warning),
  );
  return { canvas: new Canvas(resources), resources, store, finished, warnings };
}

const operators = (canvas: Canvas) => toLatin1(canvas.finish().content).trim().replaceAll('\n', ' ');

/** The operators inside the outer q and Q. */
function drawn(draw: (canvas: Canvas) => unknown) {
  const { canvas } = setUp();
  draw(canvas);
  return /^q (.*) Q$/.exec(operators(canvas))?.[1];
}

const dot = (canvas: Canvas) => canvas.rect(0, 0, 1, 1).fill();
const DOT = '0 0 1 1 re f';
const picture: Image = {
  width: 40,
  height: 20,
  key: 'a',
  matrix: [1, 0, 0, 1, 0, 0],
  embed: (store) => store.add(null),
};

describe('state', () => {
  test('is written only when it changes and something uses it', () => {
    const content = drawn((canvas) => {
      canvas.lineWidth(3).strokeColor('blue').fillColor('green');
      dot(canvas.fillColor('red'));
      dot(canvas.fillColor('#f00'));
    });
    expect(content).toBe(`1 0 0 rg ${DOT} ${DOT}`);
  });

  test('may be set between building a path and painting it', () => {
    const content = drawn((canvas) =>
      canvas.line(0, 0, 5, 5).strokeColor('cmyk(0, 0, 0, 50)').lineCap('round').dash([2, 1], -1).stroke(),
    );
    expect(content).toBe('0 0 0 0.5 K 1 J [2 1] 5 d 0 0 m 5 5 l S');
  });

  test('needs q and Q only for a transformation or a clip', () => {
    expect(drawn((canvas) => dot(canvas.saved(() => dot(canvas.fillColor('red')))))).toBe(
      `1 0 0 rg ${DOT} 0 g ${DOT}`,
    );
    const content = drawn((canvas) => dot(dot(canvas.fillColor('red').save().translate(1, 2)).restore()));
    expect(content).toBe(`q 1 0 0 1 1 2 cm 1 0 0 rg ${DOT} Q 1 0 0 rg ${DOT}`);
  });

  test('a path stays where it was put when the coordinates change', () => {
    const content = drawn((canvas) => canvas.save().translate(10, 0).line(0, 0, 1, 1).restore().stroke());
    expect(content).toBe('q 1 0 0 1 10 0 cm Q 10 0 m 11 1 l S');
  });

  test('enlarged drawings keep more decimals', () => {
    expect(
      drawn((canvas) =>
        canvas
          .scale(500)
          .line(0, 0, 1 / 3, 0)
          .stroke(),
      ),
    ).toContain('0.333333 0 l');
  });

  test('saved restores when its callback throws or leaves a save open', () => {
    const content = drawn((canvas) => {
      expect(() => canvas.saved(() => canvas.fillColor('red').save().moveTo(Number.NaN, 0))).toThrow();
      dot(canvas);
    });
    expect(content).toBe(DOT);
  });

  test("a colour's alpha multiplies the opacity, and each graphics state is stored once", () => {
    const { canvas, resources, store } = setUp();
    for (const each of [canvas, new Canvas(resources)]) dot(each.opacity(0.5).fillColor('rgb(0 0 0 / 50%)'));
    expect(store.objects.map(serialize)).toEqual(['<</Type/ExtGState/ca 0.25/CA 1/BM/Normal>>']);
    expect(serialize(canvas.finish().resources)).toBe('<</ExtGState<</G1 1 0 R>>>>');
  });

  test('finish closes what is open, in order', () => {
    const content = drawn((canvas) =>
      canvas
        .beginMarkedContent('P', pdfDict({ MCID: 0 }))
        .save()
        .scale(2)
        .text('a', 0, 0),
    );
    expect(content).toBe('/P <</MCID 0>>BDC q 2 0 0 2 0 0 cm BT /F1 10 Tf 0 0 Td (1)Tj ET Q EMC');
  });

  test('settings alone leave a canvas empty', () => {
    const { canvas } = setUp();
    canvas.fillColor('red').fill().text('', 0, 0);
    expect([canvas.isEmpty, operators(canvas)]).toEqual([true, '']);
  });
});

describe('text', () => {
  test('shares one text object across calls and colours', () => {
    const content = drawn((canvas) =>
      canvas
        .text('ab', 10, 700)
        .fillColor('red')
        .text('c', 30, 700)
        .font(undefined, 12)
        .text('d\ne', 10, 680),
    );
    expect(content).toBe(
      'BT /F1 10 Tf 10 700 Td (2)Tj 1 0 0 rg 20 0 Td (1)Tj /F1 12 Tf -20 -20 Td (1)Tj 0 -14.4 Td (1)Tj ET',
    );
  });

  test('relative steps never drift', () => {
    const places = fc.array(fc.double({ min: -900, max: 900, noNaN: true }), {
      minLength: 1,
      maxLength: 400,
      size: 'max',
    });
    const steps = fc.property(places, (xs) => {
      const content = drawn((canvas) => xs.map((x) => canvas.text('a', x, 0))) ?? '';
      let x = 0;
      const reached = Array.from(content.matchAll(/(\S+) 0 Td/g), ([, step]) => (x += Number(step)));
      expect(Math.max(...xs.map((wanted, index) => Math.abs(reached[index] - wanted)))).toBeLessThan(0.00501);
    });
    fc.assert(steps, { seed: 1, numRuns: 30 });
  });

  test('falls back cluster by cluster, aligns the whole line, and warns once of what no font has', async () => {
    const { canvas, resources, finished, warnings } = setUp();
    canvas.text('aαβ東東', 100, 0, { align: 'right' });
    expect(canvas.textWidth('aαβ東東')).toBe(25);
    expect(operators(canvas)).toMatch(
      /^q BT .F1 10 Tf 75 0 Td \(1\)Tj .F2 10 Tf 5 0 Td \(2\)Tj .F3 10 Tf 10 0 Td .* 90.7 0 3.6 7 re .* 95.7 0 3.6 7 re /,
    );
    expect(warnings).toMatchObject([{ code: 'missing-glyph', message: expect.stringContaining('U+6771') }]);
    await resources.finish();
    expect(finished).toEqual(['Latin', 'Greek']);
  });
});

describe('images and forms', () => {
  test('an image keeps its proportions, and equal ones are stored once', () => {
    const { canvas, store } = setUp();
    canvas.image(picture, 1, 2).image({ ...picture }, 0, 0, undefined, 10);
    expect(operators(canvas)).toBe('q q 40 0 0 20 1 2 cm /X1 Do Q q 20 0 0 10 0 0 cm /X1 Do Q Q');
    expect(store.objects).toHaveLength(1);
  });

  test('a form is drawn once for each document, and a Pending leaves nothing behind', () => {
    let calls = 0;
    const form = new Form(10, 10, (inner) => {
      dot(inner);
      if (++calls === 1) throw new Pending(Promise.resolve());
    });
    const { canvas, store } = setUp();
    expect(() => canvas.form(form, 0, 0)).toThrow(Pending);
    expect([store.objects, canvas.isEmpty]).toEqual([[], true]);
    canvas.form(form, 0, 0).form(form, 5, 5, { width: 20 });
    expect(operators(canvas)).toBe('q q 1 0 0 1 0 0 cm /X1 Do Q q 2 0 0 2 5 5 cm /X1 Do Q Q');
    expect([calls, store.objects.length]).toEqual([2, 1]);
    setUp().canvas.form(form, 0, 0);
    expect(calls).toBe(3);
  });
});

describe('an insertion', () => {
  test('lands where it was made, starts from the defaults and leaks nothing', () => {
    const content = drawn((canvas) => {
      const inner = dot(canvas.fillColor('red')).insertion();
      dot(canvas);
      dot(inner.save().translate(1, 1));
    });
    expect(content).toBe(`1 0 0 rg ${DOT} q q 1 0 0 1 1 1 cm 0 g ${DOT} Q Q ${DOT}`);
  });

  test('forgets its operators and resources on reset', () => {
    const { canvas } = setUp();
    const inner = canvas.insertion().fillColor('red').image(picture, 0, 0);
    expect(canvas.isEmpty).toBe(false);
    inner.reset();
    expect(canvas.isEmpty).toBe(true);
    dot(inner);
    const { content, resources } = canvas.finish();
    expect([toLatin1(content), resources.size]).toEqual(['q\nq\n0 0 1 1 re\nf\nQ\nQ\n', 0]);
  });

  test("sets its opacity within its parent's", () => {
    const { canvas, store } = setUp();
    dot(canvas.opacity(0.5).insertion().opacity(0.5));
    expect(serialize(store.objects[0])).toContain('/ca 0.25');
  });
});

const endless: Form = new Form(1, 1, (canvas) => canvas.form(endless, 0, 0));

test.each<[string, string, (canvas: Canvas) => unknown]>([
  ['bad-number', 'canvas.lineTo() was given NaN for y', (canvas) => canvas.lineTo(0, Number.NaN)],
  ['bad-number', 'canvas.rect() was given "5" for width', (canvas) => canvas.rect(0, 0, '5' as never, 1)],
  ['bad-number', 'canvas.rect() was given -1 for radius', (canvas) => canvas.rect(0, 0, 5, 5, -1)],
  [
    'bad-number',
    'canvas.polygon() was given [1] for point 2',
    (canvas) => canvas.polygon([[0, 0], [1] as never]),
  ],
  ['bad-number', 'canvas.opacity() was given 50', (canvas) => canvas.opacity(50)],
  ['bad-number', 'canvas.transform()', (canvas) => canvas.transform([1, 0, 0, 1, 0, Infinity])],
  [
    'bad-number',
    'canvas.image() was given NaN for width',
    (canvas) => canvas.image(picture, 0, 0, Number.NaN),
  ],
  ['bad-value', 'canvas.image() cannot take "logo.png"', (canvas) => canvas.image('logo.png' as never, 0, 0)],
  ['bad-value', 'canvas.lineCap()', (canvas) => canvas.lineCap('rond' as never)],
  ['bad-value', 'canvas.linearGradient()', (canvas) => canvas.linearGradient(0, 0, 1, 1, [])],
  ['bad-color', 'canvas.fillColor()', (canvas) => canvas.fillColor('rde')],
  ['unbalanced-canvas', 'canvas.restore()', (canvas) => canvas.save().insertion().restore()],
  ['unbalanced-canvas', 'canvas.endMarkedContent()', (canvas) => canvas.endMarkedContent()],
  ['recursive-form', 'canvas.form()', (canvas) => canvas.form(endless, 0, 0)],
  ['canvas-finished', 'after it was finished', (canvas) => [canvas.finish(), dot(canvas)]],
])('%s: %s', (code, message, draw) => {
  expect(() => draw(setUp().canvas)).toThrow(
    expect.objectContaining({ code, message: expect.stringContaining(message) }),
  );
});
