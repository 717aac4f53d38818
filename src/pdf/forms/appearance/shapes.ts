import type { Canvas } from '../../canvas/canvas.js';
import type { Point } from '../../canvas/path-builder.js';
import { type CheckMark, MARK_CAPTIONS } from '../options.js';
import { borderInset, type Look } from './look.js';

/** The top left and the bottom right of a border that stands out, and of one that is sunk. */
const SHADES = { B: ['white', 'gray(50%)'], I: ['gray(50%)', 'gray(75%)'] } as const;

/** The background and the border. `cells` divides a comb. */
export function drawFrame(canvas: Canvas, look: Look, { round = false, cells = 1 } = {}): void {
  const { width, height, background, borderColor, borderWidth: line, borderStyle } = look;
  const outline = (inset: number): Canvas =>
    round
      ? canvas.circle(width / 2, height / 2, Math.min(width, height) / 2 - inset)
      : canvas.rect(inset, inset, width - 2 * inset, height - 2 * inset);
  if (background) outline(0).fillColor(background).fill();
  if (!borderColor || line === 0) return;
  canvas.save().strokeColor(borderColor).lineWidth(line);
  if (borderStyle === 'D') canvas.dash(look.dash);
  if (borderStyle === 'U') canvas.line(0, line / 2, width, line / 2);
  else outline(line / 2);
  // Cells narrower than their lines would be one black bar.
  if (width / cells > 2 * line)
    for (let cell = 1; cell < cells; cell++)
      canvas.line((cell * width) / cells, 0, (cell * width) / cells, height);
  canvas.stroke();
  if (!round && (borderStyle === 'B' || borderStyle === 'I')) {
    const [near, far] = [line, 2 * line];
    const corner: Point[] = [
      [near, near],
      [near, height - near],
      [width - near, height - near],
      [width - far, height - far],
      [far, height - far],
      [far, far],
    ];
    const opposite = corner.map(([x, y]): Point => [width - x, height - y]);
    canvas.polygon(corner).fillColor(SHADES[borderStyle][0]).fill();
    canvas.polygon(opposite).fillColor(SHADES[borderStyle][1]).fill();
  }
  canvas.restore();
}

/** The mark that a caption stands for in ZapfDingbats. */
export function markOf({ caption }: Look, otherwise: CheckMark): CheckMark {
  return (
    (Object.keys(MARK_CAPTIONS) as CheckMark[]).find((mark) => MARK_CAPTIONS[mark] === caption) ?? otherwise
  );
}

/** Marks are paths, so that they need no font. */
export function drawMark(canvas: Canvas, look: Look, mark: CheckMark): void {
  const room = Math.min(look.width, look.height) - 2 * borderInset(look);
  if (room <= 0) return;
  canvas
    .save()
    .translate(look.width / 2, look.height / 2)
    .scale(Math.min(room, look.fontSize || room));
  canvas.fillColor(look.color).strokeColor(look.color).lineWidth(0.14).lineCap('round').lineJoin('round');
  if (mark === 'check') canvas.moveTo(-0.3, -0.02).lineTo(-0.1, -0.24).lineTo(0.3, 0.26).stroke();
  else if (mark === 'cross') canvas.line(-0.27, -0.27, 0.27, 0.27).line(-0.27, 0.27, 0.27, -0.27).stroke();
  else if (mark === 'circle') canvas.circle(0, 0, 0.28).fill();
  else if (mark === 'square') canvas.rect(-0.28, -0.28, 0.56, 0.56).fill();
  else canvas.polygon(mark === 'star' ? spokes(10, 0.42, 0.17) : spokes(4, 0.38, 0.38)).fill();
  canvas.restore();
}

/** Points round the origin from the top, at two distances in turn. */
function spokes(count: number, even: number, odd: number): Point[] {
  return Array.from({ length: count }, (_, at): Point => {
    const [angle, radius] = [(2 * Math.PI * at) / count, at % 2 ? odd : even];
    return [radius * Math.sin(angle), radius * Math.cos(angle)];
  });
}
