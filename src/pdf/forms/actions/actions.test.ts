import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { calculate, calculationScript, readCalculation } from './calculation.js';
import { Expression, escapeFieldName } from './expression.js';
import { applyFormat, formatScripts, readFormat, resolveFormat } from './format.js';

const show = (script, value) => applyFormat(readFormat(script), value);
const anyText = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...'"\'\\*/()+- \n\u2028', '**/', 'EVCALC', '1'),
    fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
  ),
  minLength: 1,
});

describe('formats', () => {
  test.each([
    ['AFNumber_Format(2, 0, 0, 0, "", true);', '12345.67', '12,345.67'],
    ['AFNumber_Format(2,1,0,0,"",false )', '12345,67', '12345.67'],
    ['AFNumber_Format(2, 2, 0, 0, " \\u20ac", false);', '-12345.67', '-12.345,67 €'],
    ["AFNumber_Format(2, 3, 0, 0, '$', true); // money", '-12345.67', '-$12345,67'],
    ['AFNumber_Format(0, 0, 0, 0, "", true);', '999999.5', '1,000,000'],
    ['AFNumber_Format(2, 0, 0, 0, "", true);', '-0.001', '0.00'],
    ['AFNumber_Format(1, 0, 0, 0, "", true);', '1e21', '1,000,000,000,000,000,000,000.0'],
    ['AFNumber_Format(2, 0, 0, 0, "$", true);', '', ''],
    ['AFPercent_Format(1, 2);', '12.3456', '1.234,6%'],
    ['AFTime_Format(0);', '3:25:37 pm', '15:25'],
    ['AFTime_Format(1);', '15:25:37', '3:25 PM'],
    ['AFTime_Format(2);', '15:25:37', '15:25:37'],
    ['AFTime_Format(3);', '15:25:37', '3:25:37 PM'],
    ['AFTime_Format(0);', '12:05 AM', '00:05'],
    ['AFDate_Format(11);', '2026-01-05', 'January 5, 2026'],
    ['AFDate_FormatEx("dd.mm.yyyy");', '5/1/26', '05.01.2026'],
    ['AFDate_FormatEx("mm/dd/yyyy");', '01052026', '01/05/2026'],
    ['AFDate_FormatEx("ddd d-mmm-yy");', 'January 5, 2026', 'Mon 5-Jan-26'],
    ['AFDate_FormatEx("m/d/yy h:MM tt");', '2026-01-05T15:25:00Z', '1/5/26 3:25 pm'],
    ['AFSpecial_Format(0);', '02139', '02139'],
    ['AFSpecial_Format(1);', '021391234', '02139-1234'],
    ['AFSpecial_Format(2);', '555 010 0199', '(555) 010-0199'],
    ['AFSpecial_Format(2);', '0100199', '010-0199'],
    ['AFSpecial_Format(3);', '000123456', '000-12-3456'],
  ])('%s shows %j as %j', (script, value, shown) => {
    expect(show(script, value).text).toBe(shown);
  });

  test('has four styles of negative numbers', () => {
    expect([0, 1, 2, 3].map((style) => show(`AFNumber_Format(2, 0, ${style}, 0, "$", true)`, '-5'))).toEqual([
      { text: '-$5.00', red: false },
      { text: '$5.00', red: true },
      { text: '($5.00)', red: false },
      { text: '($5.00)', red: true },
    ]);
  });

  test.each([
    ['number', 'n/a'],
    ['date', '2026-02-30'],
    ['date', '2026'],
    ['time', '25:00'],
    ['zip', 'none'],
  ])('a %s format does not suit %j', (type, value) => {
    expect(applyFormat(resolveFormat(type), value)).toBeUndefined();
  });

  test.each([
    'AFNumber_Format(2, 0, 0, 0, "", true); app.alert(1);',
    'AFNumber_Format(n, 0)',
    'AFNumber_Format(1e9, 0)',
    'AFTime_Format(7)',
    'constructor(1)',
    '/* AFTime_Format(1)',
  ])('does not take %j for a format', (script) => expect(readFormat(script)).toBeUndefined());

  test('names a bad option', () => {
    expect(() => resolveFormat({ type: 'date', currency: '$' }, 'the field "due"')).toThrow(
      /date format of the field "due" has no option "currency"/,
    );
  });

  test('any currency stays a string in the script', () => {
    fc.assert(
      fc.property(anyText, (currency) => {
        const { format } = formatScripts({ currency });
        expect(new Function('AFNumber_Format', `return ${format}`)((...args) => args[4])).toBe(currency);
        expect(readFormat(format).currency).toBe(currency);
      }),
      { seed: 1 },
    );
  });
});

describe('calculations', () => {
  const numbers = { a: [6], b: [0.1], 'unit price': [3], rows: [1, 2, 6], zero: [0] };
  const result = (script) => calculate(readCalculation(script), (name) => numbers[name] ?? []);

  test.each([
    ['AFSimple_Calculate("SUM", new Array ("a", "rows"));', '15'],
    ['AFSimple_Calculate("AVG", ["rows"])', '3'],
    ['AFSimple_Calculate("PRD", "b, unit price")', '0.3'],
    ['AFSimple_Calculate("MIN", ["a", "rows"])', '1'],
    ['AFSimple_Calculate("MAX", ["b", "rows"])', '6'],
    ['/** BVCALC a - 2 - -1 * (unit\\ price + 0,5) / 7 EVCALC **/ event.value = 0', '4.5'],
    ['/** BVCALC b*3 EVCALC **/', '0.3'],
    ['/** BVCALC b / 10000000 EVCALC **/', '0.00000001'],
    ['/** BVCALC a / zero EVCALC **/', ''],
    ['/** BVCALC zero / zero EVCALC **/', ''],
  ])('%s gives %j', (script, value) => {
    expect(result(script)).toBe(value);
  });

  test.each([
    ['a +', 'ends where a number or a field should be'],
    ['unit price', 'has "price" where an operator should be'],
    ['(a', 'ends where ")" should be'],
    ['('.repeat(5000), 'nested more than 200 deep'],
  ])('says what is wrong with an expression (%#)', (source, cause) => {
    expect(() => new Expression(source)).toThrow(cause);
    expect(readCalculation(`/** BVCALC ${source} EVCALC **/`)).toBeUndefined();
  });

  test('any name stays a name in the script', () => {
    fc.assert(
      fc.property(anyText, (name) => {
        const script = calculationScript(`${escapeFieldName(name)} / 4`);
        const event = {};
        new Function('event', 'getField', 'AFMakeNumber', script)(
          event,
          (asked) => ({ value: asked === name ? 2 : 0 }),
          Number,
        );
        expect(event.value).toBe(0.5);
        expect(readCalculation(script).fields).toEqual([name]);
        expect(readCalculation(calculationScript({ sum: [name, 'b'] })).fields).toEqual([name, 'b']);
      }),
      { seed: 1 },
    );
  });
});
