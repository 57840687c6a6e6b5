/** An SVG document with the words that describe it, such as a figure or a page of a diagram. */
export interface SvgPicture {
  title: string;
  svg: string;
}

export const SVG_TYPE = 'image/svg+xml';

/** At this scale a full page has about 300 dots to the inch on A4. */
const PNG_SCALE = 2.5;
/** The largest canvas that every browser can hold. */
const LONGEST_SIDE = 16_000;
const MOST_PIXELS = 16_000_000;

/** Loads the picture as an image. The caller must revoke the image's `src`. */
export async function imageOf({ title, svg }: SvgPicture): Promise<HTMLImageElement> {
  const image = new Image();
  image.alt = title;
  image.src = URL.createObjectURL(new Blob([svg], { type: SVG_TYPE }));
  await image.decode();
  return image;
}

export async function pngOf(picture: SvgPicture): Promise<Blob> {
  const image = await imageOf(picture);
  const { width, height } = image;
  const scale = Math.min(PNG_SCALE, LONGEST_SIDE / Math.max(width, height), Math.sqrt(MOST_PIXELS / (width * height)));
  const canvas = new OffscreenCanvas(Math.round(width * scale), Math.round(height * scale));
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return canvas.convertToBlob();
}
