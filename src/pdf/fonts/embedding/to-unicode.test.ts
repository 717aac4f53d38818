import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toLatin1 } from '../../base/bytes.js';
import { toUnicodeStream, utf16Hex } from './to-unicode.js';

test('the short cut for one code unit writes what any other text gets', () => {
  const edges = fc.constantFrom(0, 1, 0xd7ff, 0xd800, 0xdfff, 0xe000, 0xfeff, 0xfffe, 0xffff);
  const unit = fc.oneof(edges, fc.nat(0xffff)).map((code) => String.fromCharCode(code));
  const texts = fc.array(fc.string({ unit, minLength: 1, maxLength: 2 }), { maxLength: 200, size: 'max' });
  const property = fc.property(texts, fc.constantFrom(1, 2), (byCode, codeBytes) => {
    const map = toLatin1(toUnicodeStream(byCode, codeBytes).source).split('endcodespacerange')[1];
    const entries = byCode.map(
      (text, code) => `<${code.toString(16).padStart(2 * codeBytes, '0')}><${utf16Hex(text)}>`,
    );
    expect(map.match(/<\w+><\w+>/g) ?? []).toEqual(entries);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
