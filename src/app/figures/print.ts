import { imageOf, type SvgPicture } from './image.ts';
import './print.css';

/** Opens the browser's print dialog on these pictures alone, one to a sheet, each turned the way that suits it. */
export async function printPictures(pictures: readonly SvgPicture[]): Promise<void> {
  const sheets = await Promise.all(pictures.map(sheetOf));
  const stack = document.createElement('div');
  stack.className = 'print-stack';
  stack.append(...sheets);
  removeStack();
  document.body.append(stack);
  window.addEventListener('afterprint', removeStack, { once: true });
  window.print();
}

function removeStack(): void {
  const stack = document.querySelector('.print-stack');
  for (const { src } of stack?.querySelectorAll('img') ?? []) URL.revokeObjectURL(src);
  stack?.remove();
}

async function sheetOf(picture: SvgPicture): Promise<HTMLElement> {
  const image = await imageOf(picture);
  const sheet = document.createElement('figure');
  sheet.className = image.width >= image.height ? 'landscape' : 'portrait';
  sheet.append(image);
  return sheet;
}
