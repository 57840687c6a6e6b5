/** Browsers cap an element's height, Firefox at 17.9 million pixels: fewer rows than a large file has instances. */
const TALLEST = 8_000_000;

/** The geometry of rows of one height. Past the cap, one pixel of scrolling stands for several of the rows. */
export class RowWindow {
  /** The height of the element that is scrolled. */
  readonly height: number;
  private readonly scale: number;

  constructor(
    private readonly count: number,
    private readonly rowHeight: number,
    private readonly viewport: number,
  ) {
    const full = count * rowHeight;
    this.height = Math.min(full, TALLEST);
    this.scale = full > TALLEST ? (full - viewport) / (TALLEST - viewport) : 1;
  }

  /** The rows in view, `end` excluded, and where in the scrolled element the first of them goes. */
  at(scrollTop: number): { start: number; end: number; top: number } {
    const offset = Math.min(scrollTop, Math.max(0, this.height - this.viewport)) * this.scale;
    const start = Math.floor(offset / this.rowHeight);
    const end = Math.min(this.count, Math.ceil((offset + this.viewport) / this.rowHeight));
    return { start, end, top: offset / this.scale - (offset - start * this.rowHeight) };
  }

  /** The scroll position that shows the row: the nearest if the row is near, and otherwise one that centres it. */
  revealing(row: number, scrollTop: number): number {
    const [top, offset] = [row * this.rowHeight, scrollTop * this.scale];
    const nearest = Math.min(top, Math.max(offset, top + this.rowHeight - this.viewport));
    return (Math.abs(nearest - offset) > this.viewport ? top - this.viewport / 2 : nearest) / this.scale;
  }
}
