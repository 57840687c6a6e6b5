import { NumberColumn } from '../dataset/column.ts';
import { IdIndex } from '../dataset/id-index.ts';
import { layoutKeyOf, type RecordShape } from '../dataset/shape.ts';
import type { FaultLog } from './faults.ts';

/** What the record stores of both formats keep for each instance: its id, its shape and where it starts. */
export abstract class IndexedRecords {
  readonly ids = new IdIndex();
  readonly shapes: RecordShape[] = [];
  readonly shapeCodes = new NumberColumn(Int32Array);

  private readonly offsets = new NumberColumn(Uint32Array);
  private readonly codesByShape = new Map<RecordShape, number>();
  private readonly codesByKey = new Map<string, number>();

  constructor(protected readonly log: FaultLog) {}

  codeOf(shape: RecordShape): number {
    const known = this.codesByShape.get(shape);
    if (known !== undefined) return known;
    const key = layoutKeyOf(shape) + (shape.attributes ? JSON.stringify(shape.attributes) : '');
    let code = this.codesByKey.get(key);
    if (code === undefined) {
      code = this.shapes.push(shape) - 1;
      this.codesByKey.set(key, code);
      this.codesByShape.set(shape, code);
    }
    return code;
  }

  /** Reports an id that is taken, and then gives false. */
  add(id: number, shapeCode: number, offset: number): boolean {
    if (this.ids.add(id) < 0) {
      this.log.addDuplicate(offset, id, this.offsetAt(this.ids.indexOf(id)));
      return false;
    }
    this.shapeCodes.push(shapeCode);
    this.offsets.push(offset);
    return true;
  }

  lineAt(index: number): number {
    return this.log.positions.at(this.offsetAt(index)).line;
  }

  offsetAt(index: number): number {
    return this.offsets.items[index]!;
  }
}
