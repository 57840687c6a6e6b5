import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { finish } from '../../src/dataset/work.ts';
import { readDataset } from '../../src/exchange/read.ts';
import { validate } from '../../src/validation/index.ts';
import { corpusFiles, corpusPath, hasCorpus } from './corpus.ts';
import { longForm } from './long-form-views.ts';

const schemaNamed = (name: string) => longForm(/^automotive_design$/i.test(name) ? 'AP214E3_2010.exp' : `${name}.exp`);

function errorsIn(folder: string, name: string) {
  const { dataset, diagnostics } = finish(readDataset(readFileSync(corpusPath(folder, name)), { schemaNamed }));
  const all = [...diagnostics, ...validate(dataset!)];
  expect(all.filter(({ code }) => code === 'not-evaluated')).toEqual([]);
  return all.filter(({ severity }) => severity === 'error');
}

const isOfRule = ({ code }: { code: string }) => code === 'where' || code === 'global-rule';

describe.skipIf(!hasCorpus)('the files that IfcOpenShell labelled', () => {
  // IfcBoxAlignment.WR1 is `SELF IN ['top-left', …, 'center', …]`. Strings are equal only if all their characters are
  // (ISO 10303-11, 12.2.1.4), so 'CENTER' is not in the list, and the file breaks the rule whatever its label says.
  const MISLABELLED = 'pass-3-box-alignment-CENTER-uppercase-ifc2x3.ifc';

  it('are all there', () =>
    expect([corpusFiles('ifc-rules').length, corpusFiles('ifc-structure').length]).toEqual([81, 25]));

  it.each(corpusFiles('ifc-rules'))('ifc-rules/%s', (name) => {
    const broken = errorsIn('ifc-rules', name)
      .filter(isOfRule)
      .map(({ rule }) => rule);
    if (name.startsWith('fail-')) expect(broken).not.toEqual([]);
    else expect(broken).toEqual(name === MISLABELLED ? ['IfcBoxAlignment.WR1'] : []);
  });

  it.each(corpusFiles('ifc-structure'))('ifc-structure/%s', (name) => {
    const faults = errorsIn('ifc-structure', name).filter((diagnostic) => !isOfRule(diagnostic));
    expect(faults.length > 0).toBe(name.startsWith('fail-'));
  });
});

/** Each distinct finding on the real exports, by its rule or else its code and attribute, and whose fault it is. */
const REASONS = {
  'IfcOwnerHistory.CorrectChangeAction': 'file: the action is ADDED, which needs the date of a last modification',
  'IfcPositiveRatioMeasure.WR1': 'file: property values of 0',
  'IfcQuantityLength.WR22': 'file: negative lengths',
  'IfcRelSpaceBoundary.CorrectPhysOrVirt':
    'file: a virtual boundary needs a virtual element or an opening, and has none',
  'IfcShapeModel.WR11': 'file: one representation serves both a product and a representation map',
  'IfcTypeObject.NameRequired': 'file: member types without a name',
  'missing-value RelatedBuildingElement': 'file: optional in IFC2X3, but mandatory in IFC4',

  'annotation_occurrence.wr2':
    'schema: it asks for the type annotation_representation_select, which the long form lacks',
  'application_protocol_definition_required.wr1':
    "schema: it asks for the name 'AUTOMOTIVE_DESIGN_LF', which is not its own",
  'bounds products': 'file: a category of no products',
  'dependent_instantiable_measure_with_unit.wr1': 'file: a plane angle measure that nothing uses',
  'draughting_annotation_occurrence.wr16': 'file: the width of a curve is a bare measure, without a unit',
  'draughting_annotation_occurrence.wr7':
    'schema: unlike wr6 it lacks the NOT, so it asks for text of all that is no text',
  'draughting_pre_defined_text_font.wr1': "file: 'ISO 3098-1 font A' where only 'ISO 3098' is allowed",
  'founded_item.wr1': 'file: style assignments that nothing uses',
  'measure_with_unit.wr1': 'file: a density, in pounds per cubic inch, is given as a ratio',
  'product_requires_id_owner.wr1': "file: no person or organization is the 'id owner' of a part",
  'subtype_mandatory_founded_item.wr1':
    'schema: its list of subtypes lacks the styles, which this edition made founded items',
  'type dimensions': 'file: written for an edition in which conversion_based_unit does not derive its dimensions',
};

const IN_EACH_AP214_FILE = { 'application_protocol_definition_required.wr1': 1 };

const FINDINGS: Record<string, Partial<Record<keyof typeof REASONS, number>>> = {
  'AC20-FZK-Haus.ifc': {
    'IfcOwnerHistory.CorrectChangeAction': 1,
    'IfcPositiveRatioMeasure.WR1': 8,
    'IfcQuantityLength.WR22': 9,
    'IfcRelSpaceBoundary.CorrectPhysOrVirt': 5,
    'IfcShapeModel.WR11': 140,
    'IfcTypeObject.NameRequired': 2,
    'missing-value RelatedBuildingElement': 5,
  },
  'duplex.ifc': {},
  'MAINBODY_BACK.stp': {
    ...IN_EACH_AP214_FILE,
    'dependent_instantiable_measure_with_unit.wr1': 1,
    'product_requires_id_owner.wr1': 1,
    'subtype_mandatory_founded_item.wr1': 5,
    'type dimensions': 1,
  },
  'as1-oc-214.stp': {
    ...IN_EACH_AP214_FILE,
    'product_requires_id_owner.wr1': 9,
    'subtype_mandatory_founded_item.wr1': 25,
  },
  'dm1-id-214.stp': {
    ...IN_EACH_AP214_FILE,
    'founded_item.wr1': 4,
    'measure_with_unit.wr1': 3,
    'product_requires_id_owner.wr1': 7,
    'subtype_mandatory_founded_item.wr1': 42,
    'type dimensions': 22,
  },
  'io1-cm-214.stp': {
    ...IN_EACH_AP214_FILE,
    'annotation_occurrence.wr2': 9,
    'draughting_annotation_occurrence.wr16': 3,
    'draughting_annotation_occurrence.wr7': 6,
    'draughting_pre_defined_text_font.wr1': 3,
    'product_requires_id_owner.wr1': 1,
    'subtype_mandatory_founded_item.wr1': 33,
  },
  's1-c5-214.stp': {
    ...IN_EACH_AP214_FILE,
    'bounds products': 1,
    'dependent_instantiable_measure_with_unit.wr1': 1,
    'product_requires_id_owner.wr1': 5,
    'type dimensions': 5,
  },
  'sg1-c5-214.stp': {
    ...IN_EACH_AP214_FILE,
    'dependent_instantiable_measure_with_unit.wr1': 1,
    'product_requires_id_owner.wr1': 1,
    'subtype_mandatory_founded_item.wr1': 5,
  },
};

describe.skipIf(!hasCorpus)('real exports', () => {
  it.each(corpusFiles('files'))('%s has every rule evaluated, and only the findings that have a reason', (name) => {
    const counts: Record<string, number> = {};
    for (const { rule, code, attribute } of errorsIn('files', name)) {
      const finding = rule ?? `${code} ${attribute}`;
      counts[finding] = (counts[finding] ?? 0) + 1;
    }
    expect(counts).toEqual(FINDINGS[name]);
    expect(Object.keys(REASONS)).toEqual(expect.arrayContaining(Object.keys(counts)));
  });
});
