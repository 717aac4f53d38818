import { messageOf, quote } from '../base/errors.js';
import { type Canvas, drawForm } from '../canvas/canvas.js';
import { Form } from '../canvas/form.js';
import { ImageFault } from '../images/fault.js';
import type { Image } from '../images/image.js';
import { loadImage } from '../images/load.js';
import { Context, type Job, MOST_WORK, type SvgFile, unsupportedClause } from './context.js';
import { parseStyleSheet } from './css.js';
import { buildItem, viewportItem } from './elements.js';
import { colorOf } from './style.js';
import { scaling } from './transforms.js';
import { PIXEL, parseLength, parseViewBox, type Size } from './values.js';
import { readElements, type SvgElement } from './xml.js';

type Code = Parameters<Job['report']>[0];

/** Each clause once, with its code. */
type Findings = Map<string, Code>;

const HINTS: Readonly<Record<Code, string>> = {
  'svg-unsupported': 'Export it as plain SVG with its images embedded, or as a PNG.',
  'svg-faulty': 'Correct the file, or export it again.',
  'svg-font': 'Register a family of that name under "fonts", or convert the text to outlines.',
};

/** What a browser gives a picture that states no size. */
const DEFAULT_SIZE: Size = { width: 300, height: 150 };

/** An SVG file as an image. It is drawn anew for each document, whose fonts it uses. */
export async function decodeSvg(bytes: Uint8Array, key: string, name: string): Promise<Image> {
  const findings: Findings = new Map();
  const unsupported = (feature: string): void =>
    void findings.set(unsupportedClause(feature), 'svg-unsupported');
  const elements = readElements(bytes, unsupported);
  const ids = new Map<string, SvgElement>();
  const images = new Map<SvgElement, Image>();
  let css = '';
  for (const element of elements) {
    const { id, href = '' } = element.attributes;
    if (id !== undefined && !ids.has(id)) ids.set(id, element);
    if (element.name === 'style') css += element.content.filter((part) => typeof part === 'string').join('');
    if (/^(animate|set$)/.test(element.name)) unsupported(`<${element.name}>`);
    if (element.name !== 'image') continue;
    if (!/^\s*data:/i.test(href)) unsupported(`the outside resource ${quote(href)}`);
    else {
      await loadImage(href.trim()).then(
        (image) => images.set(element, image),
        (error) => findings.set(`has an image that was left out (${messageOf(error)})`, 'svg-faulty'),
      );
    }
  }
  const file: SvgFile = { ids, images, rules: parseStyleSheet(css, unsupported) };
  const [root] = elements;
  const size = sizeOf(root);
  const [width, height] = [size.width * PIXEL, size.height * PIXEL];

  const drawAndReport = (canvas: Canvas): void => {
    const all = new Map(findings);
    try {
      draw(canvas, root, size, file, all);
    } catch (error) {
      throw error instanceof ImageFault ? error.toError(name) : error;
    }
    // Only now, because a drawing that waits for a font is run again.
    for (const [clause, code] of all)
      canvas.resources.warn({ code, message: `The SVG in ${name} ${clause}.`, hint: HINTS[code] });
  };
  // A group, so that opacity applies to the picture as a whole, and its blend modes stay inside it.
  const form = new Form(width, height, drawAndReport, { group: true });
  return {
    width,
    height,
    key,
    matrix: scaling(1 / width, 1 / height),
    mayWait: true,
    embed: (_, resources) => resources.form(form, drawForm).ref,
  };
}

function draw(canvas: Canvas, root: SvgElement, size: Size, file: SvgFile, findings: Findings): void {
  const surface = { width: size.width * PIXEL, height: size.height * PIXEL };
  const job: Job = {
    ...file,
    surface,
    fonts: canvas.resources.fonts,
    report: (code, clause) => findings.set(clause, code),
    build: buildItem,
    declared: new Map(),
    budget: MOST_WORK,
  };
  const item = buildItem(root, new Context(job, size), (element, context) => {
    const background = colorOf(
      context.style['background-color'] ?? context.style.background ?? 'none',
      context.style,
    );
    if (background) canvas.fillColor(background).rect(0, 0, surface.width, surface.height).fill();
    return viewportItem(element, { x: 0, y: 0, ...size }, context);
  });
  item?.paint(canvas, [PIXEL, 0, 0, -PIXEL, 0, surface.height], 1);
}

/** In pixels. A side that is missing or a percentage follows from the view box. */
function sizeOf({ attributes }: SvgElement): Size {
  const [width, height] = [attributes.width, attributes.height].map((text) =>
    text?.includes('%') ? undefined : parseLength(text, 0),
  );
  const box = parseViewBox(attributes.viewBox);
  const scale = box && width ? width / box.width : box && height ? height / box.height : 1;
  const size = {
    width: width ?? (box ?? DEFAULT_SIZE).width * scale,
    height: height ?? (box ?? DEFAULT_SIZE).height * scale,
  };
  if (Math.min(size.width, size.height) > 1e-6 && Number.isFinite(size.width + size.height)) return size;
  throw new ImageFault(
    `it is ${size.width} × ${size.height} pixels`,
    'Give its root a width and a height above 0.',
  );
}
