import { fromLatin1 } from '../base/bytes.js';
import { type PdfDict, pdfDict, pdfName } from '../objects/objects.js';
import { serialize } from '../objects/serialize.js';
import { PdfStream } from '../objects/stream.js';
import type { Color } from './color.js';
import type { Gradient, Stop } from './gradient.js';

const DEVICE_SPACES = { gray: 'DeviceGray', rgb: 'DeviceRGB', cmyk: 'DeviceCMYK' };
/** A mask serves every shape that its gradient paints, so it reaches past any page. */
const MASK_REACH = 32_000;
/** The bounds of a stitching function must increase, so a hard edge is a very short blend. */
const SHORTEST_BLEND = 1e-4;

/** The shading that paints a gradient's colours. */
export function colorShading(gradient: Gradient): PdfDict {
  const stops = gradient.stops.flatMap(borrowInk);
  const spaces = new Set(stops.map(({ color }) => color.space));
  const space = spaces.has('rgb') ? 'rgb' : spaces.has('cmyk') ? 'cmyk' : 'gray';
  return shading(gradient, stops, space, (color) => componentsIn(space, color));
}

/** The transparency group whose luminosity is a gradient's alpha (ISO 32000-2, 11.6.5). */
export function alphaGroup(gradient: Gradient): PdfStream {
  const alpha = shading(gradient, gradient.stops, 'gray', (color) => [color.alpha]);
  const dict = pdfDict({
    Type: pdfName('XObject'),
    Subtype: pdfName('Form'),
    BBox: [-MASK_REACH, -MASK_REACH, MASK_REACH, MASK_REACH],
    Group: pdfDict({ S: pdfName('Transparency'), CS: pdfName('DeviceGray') }),
    Resources: pdfDict({ Shading: pdfDict({ Alpha: alpha }) }),
  });
  return new PdfStream(dict, fromLatin1(`${gradient.transform.map(serialize).join(' ')} cm /Alpha sh`));
}

/** An invisible stop takes each neighbour's colour, so that a fade to `'transparent'` does not pass through grey. */
function borrowInk(stop: Stop, index: number, stops: readonly Stop[]): Stop[] {
  if (stop.color.alpha > 0) return [stop];
  const neighbours = [stops[index - 1], stops[index + 1]].filter((each) => each !== undefined);
  return neighbours.map(({ color }) => ({ offset: stop.offset, color }));
}

function shading(
  gradient: Gradient,
  stops: readonly Stop[],
  space: Color['space'],
  channels: (color: Color) => number[],
): PdfDict {
  const offsets = distinctOffsets(stops);
  const blends = stops.slice(1).map(({ color }, index) => {
    return pdfDict({
      FunctionType: 2,
      Domain: [0, 1],
      C0: channels(stops[index].color),
      C1: channels(color),
      N: 1,
    });
  });
  const stitched = pdfDict({
    FunctionType: 3,
    Domain: [0, 1],
    Functions: blends,
    Bounds: offsets.slice(1, -1),
    Encode: blends.flatMap(() => [0, 1]),
  });
  return pdfDict({
    ShadingType: gradient.kind === 'linear' ? 2 : 3,
    ColorSpace: pdfName(DEVICE_SPACES[space]),
    Coords: [...gradient.coordinates],
    Function: blends.length === 1 ? blends[0] : stitched,
    Extend: [true, true],
  });
}

function distinctOffsets(stops: readonly Stop[]): number[] {
  const gap = Math.min(SHORTEST_BLEND, 1 / stops.length);
  let previous = -gap;
  return stops.map(({ offset }, index) => {
    previous = Math.min(Math.max(offset, previous + gap), 1 - (stops.length - 1 - index) * gap);
    return previous;
  });
}

/** The device conversions of ISO 32000-2, 10.4.2. */
function componentsIn(space: Color['space'], color: Color): number[] {
  const [first, , , black] = color.components;
  if (color.space === space) return [...color.components];
  if (color.space === 'gray') return space === 'rgb' ? [first, first, first] : [0, 0, 0, 1 - first];
  return color.components.slice(0, 3).map((ink) => 1 - Math.min(1, ink + black));
}
