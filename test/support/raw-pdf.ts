export const latin1 = (text: string): Uint8Array => Uint8Array.from(Buffer.from(text, 'latin1'));
export const textOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1');

export const rawStream = (data: string, entries = ''): string =>
  `<<${entries}/Length ${data.length}>>\nstream\n${data}\nendstream`;

/** A PDF written out by hand, with a correct table. Objects count from 1, and the first is the catalog. */
export function rawPdf(objects: string[], trailer = ''): string {
  let file = '%PDF-1.4\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [at, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${at + 1} 0 obj\n${object}\nendobj\n`;
  }
  return `${file}${table}trailer\n<</Size ${objects.length + 1}/Root 1 0 R${trailer}>>\nstartxref\n${file.length}\n%%EOF\n`;
}

/** The five objects of a page that says "Hello". */
export const helloObjects = ({
  page = '',
  catalog = '',
  content = 'BT /F 12 Tf 60 100 Td (Hello) Tj ET',
} = {}): string[] => [
  `<</Type/Catalog/Pages 2 0 R${catalog}>>`,
  '<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 300 200]/Resources<</Font<</F 5 0 R>>>>>>',
  `<</Type/Page/Parent 2 0 R/Contents 4 0 R${page}>>`,
  rawStream(content),
  '<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>',
];
