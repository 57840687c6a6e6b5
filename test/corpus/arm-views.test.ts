/** The ARM views of real CAD files, and writing back into them. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { remember } from '../../src/collections/maps.ts';
import { applyEdit } from '../../src/dataset/edit.ts';
import { enumeration, integer, reference, type Value } from '../../src/dataset/value.ts';
import { finish } from '../../src/dataset/work.ts';
import { compile } from '../../src/express/compile.ts';
import { viewOf, type SchemaView } from '../../src/express/view.ts';
import { mappingCatalogOf } from '../../src/library/mappings.ts';
import { outlineNamed } from '../../src/library/protocols/outlines.ts';
import { LIBRARY_SOURCES } from '../../src/library/schemas.ts';
import { exportToProtocol, writeBack } from '../../src/library/views.ts';
import { entitiesIn, memberDomainOf } from '../../src/mapping/domain.ts';
import { validate } from '../../src/validation/index.ts';
import { exampleDataset } from '../library/bundled.ts';
import { faultsIn } from '../library/mapped.ts';
import { bytesOf, combined, open, viewOfFile } from '../mapping/files.ts';
import { expectEditsComeBack, expectUnchangedViewKeepsBytes } from '../mapping/random-edits.ts';
import { corpusFiles, corpusPath, corpusSource, hasCorpus } from './corpus.ts';
import { hasOpenCascade, loadInOpenCascade } from './open-cascade.ts';

const SCHEMAS = {
  AP203_edition_1_outline: ['editions', 'ap203e1.exp'],
  AP203_edition_2_outline: ['long-forms', 'ap203e2_mim_lf.exp'],
  AP214_outline: ['long-forms', 'AP214E3_2010.exp'],
  AP242_outline: ['long-forms', '242_n8324_mim_lf.exp'],
};
type Outline = keyof typeof SCHEMAS;

const compiled = new Map<Outline, SchemaView>();
const published = (outline: Outline) =>
  remember(compiled, outline, () => viewOf(compile([corpusSource(...SCHEMAS[outline])]).schemas[0]!));

function outlineFor(schemaName: string): Outline {
  if (/^CONFIG_CONTROL/.test(schemaName)) return 'AP203_edition_1_outline';
  return /^AUTO/.test(schemaName)
    ? 'AP214_outline'
    : /^AP242/.test(schemaName)
      ? 'AP242_outline'
      : 'AP203_edition_2_outline';
}

const FILES = ['exports', 'files'].flatMap((folder) =>
  corpusFiles(folder)
    .filter((name) => name.endsWith('.stp') && name !== 'ap210.stp')
    .map((name) => [folder, name]),
);

/** Has a new person approve the first product version on a date. */
function signOff(bytes: Uint8Array, schema?: SchemaView) {
  const file = open(bytes, schema);
  const view = viewOfFile(file).dataset;
  const add = (entity: string, attributes: Record<string, Value>) => {
    const id = view.nextId;
    applyEdit(view, { kind: 'create', id, entities: [entity], attributes });
    return reference(id);
  };
  const first = (entity: string) => view.idsOf(combined.arm.entityNamed(entity)!)[0];
  const status = add('Approval_status', { status_name: 'approved' });
  const zone = add('Time_offset', { hour_offset: integer(1), sense: enumeration('ahead') });
  const actual_date = add('Date_time', {
    date_component: add('Calendar_date', {
      year_component: integer(2026),
      month_component: integer(3),
      day_component: integer(9),
    }),
    time_component: add('Local_time', { hour_component: integer(14), zone }),
  });
  const old = first('Approval');
  const approval = old === undefined ? add('Approval', { status, purpose: 'release', actual_date }) : reference(old);
  if (old === undefined)
    add('Approval_assignment', { assigned_approval: approval, items: [reference(first('Product_version')!)] });
  else
    for (const [attribute, value] of Object.entries({ status, actual_date }))
      applyEdit(view, { kind: 'set', id: old, attribute, value });
  const person_organization = add('Person_in_organization', {
    concerned_person: add('Person', { last_name: 'Okafor', first_name: 'Ngozi' }),
    containing_organization: add('Organization', { name: 'Kestrel' }),
    role: '',
  });
  add('Approving_person_organization', {
    person_organization,
    approval_date: actual_date,
    authorized_approval: approval,
    role: 'approver',
  });
  const { diagnostics } = finish(writeBack(file, view, combined));
  return { bytes: bytesOf(file), warnings: diagnostics.filter(({ severity }) => severity !== 'info') };
}

describe.skipIf(!hasCorpus)('real files', () => {
  test.each(FILES)('%s/%s has a valid view with all its approvals, and both laws hold', (folder, name) => {
    const bytes = readFileSync(corpusPath(folder, name));
    const file = open(bytes);
    const view = viewOfFile(file);
    expect(faultsIn(view.dataset)).toEqual([]);
    expect(view.messages.length).toBeLessThan(10);
    const text = bytes.toString('latin1');
    for (const [entity, pattern] of [
      ['Approval', /=\s*APPROVAL\s*\(/g],
      ['Approving_person_organization', /=\s*APPROVAL_PERSON_ORGANIZATION\s*\(/g],
      ['Calendar_date', /=\s*CALENDAR_DATE\s*\(/g],
      ['Product', /=\s*PRODUCT\s*\(/g],
    ] as const)
      expect(view.dataset.idsOf(combined.arm.entityNamed(entity)!)).toHaveLength(text.match(pattern)?.length ?? 0);
    expect(viewOfFile(open(bytes, published(outlineFor(file.schemaName)))).lines).toEqual(view.lines);

    expectUnchangedViewKeepsBytes(bytes);
    expectEditsComeBack(bytes, bytes.length, { count: 12 });
    expect(signOff(bytes).warnings).toEqual([]);
  });

  test.each(Object.keys(SCHEMAS) as Outline[])('%s agrees with the published schema', (name) => {
    const [outline, schema] = [outlineNamed(name), published(name)];
    const disagreements = outline.entities.flatMap((entity) => {
      const own = schema.entityNamed(entity.key);
      if (!own) return combined.mim.entityNamed(entity.key) ? [`no ${entity.key}`] : [];
      const theirs = schema.typeOf(own).slots;
      const ours = outline.typeOf(entity).slots;
      if (ours.length !== theirs.length) return [entity.key];
      return ours.flatMap(({ name, optional, derivedBy, type }, at) => {
        const slot = theirs[at]!;
        const admitted = entitiesIn(schema, memberDomainOf(slot.type));
        const refused = entitiesIn(outline, memberDomainOf(type)).filter(
          ({ lineage }) => !lineage.some(({ key }) => admitted.some((member) => member.key === key)),
        );
        const isSame = slot.name === name && (slot.optional || !optional) && !slot.derivedBy === !derivedBy;
        return isSame && refused.length === 0 ? [] : [`${entity.key}.${name} ${refused.map(({ key }) => key)}`];
      });
    });
    expect(disagreements).toEqual([]);
  });

  test.each([
    ['solidworks-ap203.stp', 'AP203_edition_1_outline'],
    ['fusion-ap214.stp', 'AP214_outline'],
  ] as const)('signing off %s breaks no rule of its schema, and gives the same file without it', (name, outline) => {
    const bytes = readFileSync(corpusPath('exports', name));
    const signed = signOff(bytes, published(outline));
    // The status and the date that the approval had before are still in the view, and AP203 wants them used.
    expect(signed.warnings.filter(({ message }) => !/dependent_instantiable/.test(message))).toEqual([]);
    expect(signed.bytes.equals(signOff(bytes).bytes)).toBe(true);
  });

  test.each([
    ['ap214', 'AP214_outline'],
    ['ap242', 'AP242_outline'],
  ] as const)(
    'the examples export to %s with a sound structure, with or without its schema',
    async (protocol, outline) => {
      for (const schema of [published(outline), undefined]) {
        const { dataset } = finish(exportToProtocol(await exampleDataset('combined'), combined, protocol, schema));
        dataset.rebind(published(outline));
        expect(validate(dataset, { rules: false })).toEqual([]);
        expect(dataset.size).toBeGreaterThan(60);
      }
    },
  );

  test("a user's mapping that names AP203's long form checks, and reads its approvals", () => {
    const schemas = compile([corpusSource(...SCHEMAS.AP203_edition_1_outline)], LIBRARY_SOURCES);
    const own = { name: 'own.mapping', text: 'FORMAT 1; MAPPING Combined_modules_arm TO config_control_design;' };
    const mapping = mappingCatalogOf(schemas, [own]).mappingFrom('mim', 'config_control_design')!;
    const bytes = readFileSync(corpusPath('exports', 'ideas-ap203.stp'));
    const ofApprovals = (lines: string[]) => lines.filter((line) => /=APPROV/.test(line));
    expect(mapping.diagnostics).toEqual([]);
    expect(ofApprovals(viewOfFile(open(bytes, mapping.mim), mapping).lines)).toEqual(
      ofApprovals(viewOfFile(open(bytes)).lines),
    );
  });

  test.skipIf(!hasOpenCascade).each(['catia-ap203.stp', 'fusion-ap214.stp', 'nist-ctc-01-ap242e1.stp'])(
    'Open CASCADE loads %s after a sign-off with no failure that the original lacks',
    (name) => {
      const original = readFileSync(corpusPath('exports', name));
      const { bytes } = signOff(original);
      expect(loadInOpenCascade(bytes)).toEqual({ ...loadInOpenCascade(original), entities: open(bytes).size });
    },
  );

  test.skipIf(!hasOpenCascade)('Open CASCADE does tell of a broken sign-off', () => {
    const { bytes } = signOff(readFileSync(corpusPath('exports', 'fusion-ap214.stp')));
    const broken = bytes.toString('latin1').replace('=APPROVAL(#', '=APPROVAL(#99');
    expect(loadInOpenCascade(Buffer.from(broken, 'latin1')).failures).not.toEqual([]);
  });
});
