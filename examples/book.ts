// A short book: a title page, chapters that open on the right, mirrored margins and running heads.
import { Composer, text } from 'quoin';
import { DATE, SERIF } from './shared/house-style.js';
import { PRIMER } from './shared/primer.js';

const SMALL_CAPS = { fontFeatures: { smcp: true, c2sc: true }, letterSpacing: 0.8 };

export default function book(): Composer {
  const composer = new Composer({
    title: PRIMER.title,
    lang: 'en',
    date: DATE,
    fonts: { Serif: SERIF },
    style: { font: 'Serif', fontSize: 10.5, lineHeight: 15, paragraphSpacing: 0, textAlign: 'justify' },
    page: { size: 'A5', margin: ['16mm', '20mm', '18mm', '18mm'], mirrorMargins: true, headerGap: 18 },
  });
  composer.styles({
    centred: { textAlign: 'center' },
    caps: { base: 'centred', ...SMALL_CAPS },
    heading1: {
      base: 'heading',
      fontSize: 22,
      bold: false,
      textAlign: 'center',
      marginTop: 8,
      marginBottom: 36,
    },
  });
  const folio = ({ label }: { label: string }) => text(label, { style: 'centred', fontSize: 9 });

  composer.text(PRIMER.title, { style: 'centred', fontSize: 30, lineHeight: 1.1, marginTop: 110 });
  composer.rule({ width: 48, align: 'center', margin: [22, 0] });
  composer.text(PRIMER.subtitle, { style: 'centred', italic: true, fontSize: 12 });
  composer.text('Harbour Press', { style: 'caps', frameAlign: 'bottom' });

  PRIMER.chapters.forEach(({ title, paragraphs }, index) => {
    composer.pageStyle(`${title} opening`, { footer: folio, next: title });
    composer.pageStyle(title, {
      footer: folio,
      header: ({ odd }) => text(odd ? title : PRIMER.title, { style: 'caps', fontSize: 9 }),
    });
    composer.newPage(`${title} opening`, { side: 'right', pageNumber: index === 0 ? 1 : undefined });
    composer.text(`Chapter ${index + 1}`, { style: 'caps', marginTop: 72 });
    composer.heading(title);
    composer.add(paragraphs.map((paragraph, at) => text(paragraph, { textIndent: at === 0 ? 0 : '1.3em' })));
  });
  return composer;
}
