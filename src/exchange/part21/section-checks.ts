/** What ISO 10303-21 demands of a file's sections as a whole. The meaning of such a file is mostly plain, so most are warnings. */
import { headerFieldsOf, schemaNamesOf, type Header } from '../../dataset/header.ts';
import type { SectionSchema } from '../../dataset/shape.ts';
import { isAggregate, type Value } from '../../dataset/value.ts';
import { sameName } from '../../text/names.ts';
import type { FaultLog } from '../faults.ts';

/** Something that stands at an offset in the file. */
type Placed<Item> = Item & { readonly offset: number };

export class SectionChecks {
  /** The ids that the REFERENCE section gives to instances in other files, each with the offset of its entry. */
  readonly externalIds = new Map<number, number>();

  private readonly externalValueIds = new Set<number>();
  private readonly schemas: readonly string[];
  /** The edition of Part 21 that the header declares: the implementation level `4;1` is edition 3. */
  private readonly edition: number | undefined;
  private readonly dataSections: Placed<{ name: string | undefined; hasParameters: boolean }>[] = [];
  private readonly anchors = new Set<string>();
  private readonly anchored: Placed<{ id: number }>[] = [];

  constructor(
    header: Header,
    private readonly log: FaultLog,
  ) {
    this.schemas = schemaNamesOf(header);
    const level = /^([2-4]);/.exec(headerFieldsOf(header).implementation_level);
    this.edition = level ? Number(level[1]) - 1 : undefined;
  }

  /** Checks `DATA('name',('SCHEMA'))`. Returns the section's schema if the file has several. */
  addDataSection(offset: number, parameters: readonly Value[] | undefined): SectionSchema | undefined {
    const [name, schemas] = parameters ?? [];
    const isTaken = typeof name === 'string' && this.dataSections.some((section) => section.name === name);
    this.dataSections.push({ offset, name: typeof name === 'string' ? name : undefined, hasParameters: !!parameters });
    if (!parameters) return undefined;
    this.requireEdition(2, offset, 'a DATA section with a name');
    if (isTaken) this.warn(offset, `an earlier DATA section is also named '${name}'`);

    const identifier = isAggregate(schemas) && schemas.length === 1 ? schemas[0] : undefined;
    if (parameters.length !== 2 || typeof name !== 'string' || typeof identifier !== 'string') {
      this.warn(offset, "a DATA section takes a name and a list of one schema, as in DATA('name',('SCHEMA'))");
      return undefined;
    }
    const schema = this.schemas.find((known) => sameName(known, identifier.replace(/\{[^]*/, '').trim()));
    if (!schema)
      this.warn(
        offset,
        `the section names the schema ${identifier}, which FILE_SCHEMA does not. It is read under the file's schema`,
      );
    return schema && this.schemas.length > 1 ? { name: schema, among: this.schemas } : undefined;
  }

  addAnchor(offset: number, name: string): void {
    if (this.anchors.has(name)) this.log.add('error', 'duplicate-id', offset, `the anchor ${name} is declared twice`);
    this.anchors.add(name);
  }

  addAnchoredInstance(offset: number, id: number): void {
    this.anchored.push({ offset, id });
  }

  addExternal(offset: number, sign: '#' | '@', id: number): void {
    if (this.externalIds.has(id) || this.externalValueIds.has(id))
      this.log.add('error', 'duplicate-id', offset, `the REFERENCE section declares the id ${id} twice`);
    if (sign === '#') this.externalIds.set(id, offset);
    else this.externalValueIds.add(id);
  }

  requireEdition(edition: number, offset: number, what: string): void {
    if (this.edition !== undefined && this.edition < edition)
      this.warn(offset, `${what} needs the implementation level ${edition + 1};1 or later in FILE_DESCRIPTION`);
  }

  /** To be called when all sections have been read. */
  conclude(hasInstance: (id: number) => boolean): void {
    const { log, dataSections } = this;
    if (dataSections.length > 1)
      for (const { offset } of dataSections.filter(({ hasParameters }) => !hasParameters))
        this.warn(
          offset,
          "in a file with several DATA sections, each needs a name and a schema, as in DATA('name',('SCHEMA'))",
        );
    for (const { offset, id } of this.anchored)
      if (!hasInstance(id) && !this.externalIds.has(id))
        log.add('error', 'dangling-reference', offset, `the anchor refers to #${id}, which does not exist`);
    for (const [id, offset] of this.externalIds)
      if (hasInstance(id))
        log.add(
          'error',
          'duplicate-id',
          offset,
          'this id is in the REFERENCE section and also in the data. Give one of them another',
          id,
        );
  }

  private warn(offset: number, message: string): void {
    this.log.add('warning', 'syntax', offset, message);
  }
}
