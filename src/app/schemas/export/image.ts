import { svgOf } from '../../../diagram/index.ts';
import type { PlacedPage } from '../../../diagram/model.ts';

export const SVG_TYPE = 'image/svg+xml';

/** A full page then has about 300 dots to the inch on A4. */
const PNG_SCALE = 2.5;
/** What every browser's canvas can hold. */
const LONGEST_SIDE = 16_000;
const MOST_PIXELS = 16_000_000;

/** The caller revokes its `src`. */
export async function imageOf(page: PlacedPage): Promise<HTMLImageElement> {
  const image = new Image();
  image.alt = page.name;
  image.src = URL.createObjectURL(new Blob([svgOf(page)], { type: SVG_TYPE }));
  await image.decode();
  return image;
}

export async function pngOf(page: PlacedPage): Promise<Blob> {
  const image = await imageOf(page);
  const { width, height } = image;
  const scale = Math.min(PNG_SCALE, LONGEST_SIDE / Math.max(width, height), Math.sqrt(MOST_PIXELS / (width * height)));
  const canvas = new OffscreenCanvas(Math.round(width * scale), Math.round(height * scale));
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return canvas.convertToBlob();
}
