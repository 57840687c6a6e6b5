import './print.css';
import type { PlacedPage } from '../../../diagram/model.ts';
import { imageOf } from './image.ts';

/** Opens the browser's print dialog on these pages, one to a sheet, each turned the way that suits it. */
export async function print(pages: readonly PlacedPage[]): Promise<void> {
  const sheets = await Promise.all(pages.map(sheetOf));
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

async function sheetOf(page: PlacedPage): Promise<HTMLElement> {
  const sheet = document.createElement('figure');
  sheet.className = page.bounds.width >= page.bounds.height ? 'landscape' : 'portrait';
  sheet.append(await imageOf(page));
  return sheet;
}
