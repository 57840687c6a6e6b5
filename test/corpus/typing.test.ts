import { describe, expect, it } from 'vitest';
import { compile } from '../../src/express/compile.ts';
import { findingsWithTypes } from '../../src/express/typing/check-types.ts';
import { corpusSource, hasCorpus } from './corpus.ts';

// Each comment gives the fault that the declaration has in the published text.
const IN_BOTH = [
  'manifold_surface_shape_representation', // It qualifies a face_bound as a path, where its bound was meant.
  'non_manifold_surface_shape_representation', // The same.
  'compound_shape_representation', // It asks whether a representation_map is a representation.
];
const AP214 = [
  ...IN_BOTH,
  'odd_function', // It passes itself, a boolean expression, in place of its operand.
  'convert_spatial_to_ypr_rotation', // It compares a value with ?.
  'coordinated_pair_link_representation', // The same.
  'get_round_holes_for_composite_hole', // It asks whether a relationship is a feature.
];
const AP242 = [...IN_BOTH, 'valid_csg_2d_primitives']; // It takes a solid, but calls itself with an operand.

describe.skipIf(!hasCorpus)('the type checker on published schemas', () => {
  it.each([
    ['long-forms/pdm_schema_12.exp', []],
    ['long-forms/IFC2X3.exp', ['IfcServiceLifeFactor']], // It is no IfcObject.
    ['long-forms/IFC4.exp', ['IfcBooleanClippingResult', 'IfcTransformer']], // Each misspells a type.
    ['long-forms/ap239_arm_lf.exp', ['Activity_happening', 'part_view_definition_constraint']], // They name a module's schema.
    ['long-forms/AP214E3_2010.exp', AP214],
    ['long-forms/242_n8324_mim_lf.exp', [...AP242, 'retention']], // It names a module's schema.
    ['editions/ap242e3.exp', [...AP242, 'md_pmi_name_and_type_correlation']], // It has no RETURN for a wrong type.
  ])('reports only the real faults of %s', (path, faulty) => {
    const source = corpusSource(path);
    const findings = findingsWithTypes(compile([source]), [source]);
    const declarations = new Set(findings.map(({ diagnostic }) => diagnostic.message.split(':')[0]));
    expect([...declarations].sort()).toEqual(faulty.toSorted());
  });
});
