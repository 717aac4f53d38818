import { Composer, type ComposerOptions, loadImage, type Warning } from 'quoin';

export const svg = (content: string, attributes = 'viewBox="0 0 100 100"'): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${attributes}>${content}</svg>`;

/** A PDF whose one page is the picture, `width` points wide and a whole number of points tall. */
export async function svgPage(source: string | Uint8Array, width = 100, options: ComposerOptions = {}) {
  const natural = await loadImage(source);
  const height = Math.round((width * natural.height) / natural.width);
  const warnings: Warning[] = [];
  const onWarning = (warning: Warning) => warnings.push(warning);
  const composer = new Composer({ ...options, page: { size: [width, height], margin: 0 }, onWarning });
  const bytes = await composer.image(source, { width, height }).toBytes();
  return { bytes, warnings, width, height };
}
