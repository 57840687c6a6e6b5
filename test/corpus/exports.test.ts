import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { finish } from '../../src/dataset/work.ts';
import { editionOfSchema, readWithBestSchema, sketchSchemas } from '../../src/library/standards/index.ts';
import { checkDataset } from '../../src/report/checking.ts';
import { summaryOf } from '../../src/report/summary.ts';
import { reportOf } from '../../src/report/verdict.ts';
import { HEADER, part21 } from '../exchange/workshop.ts';
import { corpusFiles, corpusPath, corpusSource, hasCorpus } from './corpus.ts';
import { EDITION_FILES, EDITIONS, editionView } from './published-schemas.ts';

/** What is wrong in the file, for each distinct error on the real exports: by its rule, or its code and attribute. */
const CAUSES = {
  'annotation_occurrence.wr1':
    'a tessellated annotation is not also a geometric_representation_item, as a complex instance would be',
  'annotation_placeholder_occurrence.wr2': 'a placeholder has two associations where one is allowed',
  'annotation_plane.wr3': 'a plane has a null style where it needs a fill area style',
  'annotation_to_model_leader_line.wr1': 'the end at the model is a plain apll_point, without its surface',
  'ap242_application_protocol_definition_required.wr1':
    "the protocol definition lacks the ending _mim_lf of the schema's name",
  'application_protocol_definition_required.wr1':
    'the protocol definition names the schema of edition 1, or of a draft',
  'auxiliary_leader_line.wr3': 'the end at the model is a plain apll_point, without its surface',
  'bounds AddressLines': 'an empty list in place of $',
  'bounds items': 'draughting models without items',
  'bounds middle_names': 'an empty list in place of $',
  'bounds prefix_titles': 'an empty list in place of $',
  'bounds products': 'a category of no products',
  'bounds suffix_titles': 'an empty list in place of $',
  'camera_model.wr1': 'cameras that no representation map or transformation uses',
  'characterized_item_within_representation.ur1': 'the default view repeats the camera and model of another view',
  'constructive_geometry_representation.wr2': 'supplemental geometry holds a tessellated shell, or curve sets',
  'datum_system.ur1': "the datum systems of one shape are all called ''",
  'default_model_geometric_view.wr2': "the description is '' where it must be unset",
  'default_model_geometric_view.wr3': "the description is '' where it must be unset",
  'dependent_instantiable_colour_rgb.wr1': 'colours that nothing uses',
  'dependent_instantiable_measure_with_unit.wr1': 'a plane angle measure that nothing uses',
  'dependent_instantiable_pre_defined_colour.wr1': 'colours that nothing uses',
  'dimensional_size.wr1': 'a size applies to an aspect that is marked as not on the part',
  'draughting_annotation_occurrence.wr16': 'the width of a curve is a bare measure, without a unit',
  'draughting_model.ur1': "several draughting models are called ''",
  'draughting_model.wr2': 'the mapped shape has a null style where it needs a curve style',
  'draughting_model_items_constraint.wr1':
    'annotations are not also draughting_annotation_occurrence, which this edition asks for',
  'draughting_model_items_constraint.wr2': 'callouts are not also draughting_elements, which this edition asks for',
  'duplicate-member assigned_items': 'a layer lists its items twice',
  'founded_item.wr1': 'a style assignment that nothing uses',
  'general_datum_reference.wr3': 'datum references have an id_attribute',
  'geometrically_bounded_surface_shape_representation.wr7': 'a surface model holds only curves',
  header: 'FILE_NAME has $ for two strings',
  'ifcownerhistory.correctchangeaction': 'the action is ADDED, which needs the date of a last modification',
  'ifcpositiveratiomeasure.wr1': 'property values of 0',
  'ifcquantitylength.wr22': 'negative lengths',
  'ifcrelspaceboundary.correctphysorvirt': 'a virtual boundary needs a virtual element or an opening, and has none',
  'ifcshapemodel.wr11': 'one representation serves both a product and a representation map',
  'ifctypeobject.namerequired': 'member types without a name',
  'inverse component_relationships': 'a composite aspect with only one component',
  'inverse the_draughting_model_item_association_with_placeholders':
    'a placeholder has two associations where one is allowed',
  'item_identified_representation_usage.ur1':
    'one item of a representation is tied to several definitions, each by a usage of its own',
  'item_identified_representation_usage.ur2':
    'one definition is tied to several items by a usage each, not by one usage of a set',
  'item_identified_representation_usage.wr1':
    'the faces are in the tessellated representation, not in the one that the usage names',
  'measure_with_unit.wr1': 'a density is given as a ratio',
  'mechanical_design_geometric_presentation_representation.wr7': 'the curve styles have no font',
  'mechanical_design_geometric_presentation_representation.wr8':
    'surfaces have a rendering style, which this representation takes only from edition 3 on',
  'missing-value RelatedBuildingElement': 'optional in IFC2X3, but mandatory in IFC4',
  'missing-value curve_font': '$ for a mandatory font',
  'product_definition_usage.wr1': 'a part is a component of itself',
  'product_requires_id_owner.wr1': "no person or organization is the 'id owner' of a part",
  'representation_item.wr1': 'tolerance values are representation items, but in no representation',
  'representation_relationship_with_transformation.wr1': 'a representation is placed in itself',
  'restrict_product_category_for_product.wr1': "the product's only category is '(Unsaved)'",
  'restrict_product_definition_context_for_product.wr1': "the product's only category is '(Unsaved)'",
  'subtype_mandatory_shape_representation.wr1': 'a plain shape_representation holds geometry other than placements',
  'tessellated_item.wr1': 'a tessellated shell is used as supplemental geometry',
  'tessellated_shape_representation.wr2':
    'a draughting model is also declared a tessellated representation, but holds no tessellated item',
  'type dimensions': 'the file declares edition 3, but gives the dimensions of a converted unit as edition 1 does',
  'type items':
    'product definitions are approved as in edition 1, which this long form of edition 2 does not provide for',
  'unknown-entity': 'product_category_relationship is of edition 1, and not in this long form of edition 2',
  'view_volume.wr2': 'the distance of the view plane is rounded differently from the position of its window',
};

/** For each file, the edition that it is checked against, and its errors. Failures of errata are warnings. */
const VERDICTS = {
  'exports/ap214-cc2.stp': [
    'ap214e1',
    { 'mechanical_design_geometric_presentation_representation.wr7': 1, 'missing-value curve_font': 6 },
  ],
  'exports/catia-ap203.stp': ['ap203e1', {}],
  'exports/freecad-ap214.stp': ['ap214e1', {}],
  'exports/fusion-ap214.stp': [
    'ap214e3',
    {
      'founded_item.wr1': 1,
      'measure_with_unit.wr1': 1,
      'restrict_product_category_for_product.wr1': 1,
      'restrict_product_definition_context_for_product.wr1': 1,
      'type dimensions': 1,
    },
  ],
  'exports/hoops-ap214.stp': [
    'ap214e1',
    { 'bounds items': 5, 'draughting_model.ur1': 4, 'duplicate-member assigned_items': 1 },
  ],
  'exports/ideas-ap203.stp': [
    'ap203e1',
    {
      'bounds middle_names': 22,
      'bounds prefix_titles': 22,
      'bounds suffix_titles': 22,
      'product_definition_usage.wr1': 11,
      'representation_relationship_with_transformation.wr1': 1,
    },
  ],
  'exports/ifc2x3-final.ifc': ['ifc2x3', { 'bounds AddressLines': 1 }],
  'exports/ifc4x3-plain-name.ifc': ['ifc4x3', { header: 2 }],
  'exports/nist-ctc-01-ap203e2.stp': [
    'ap203e2',
    { 'application_protocol_definition_required.wr1': 1, 'type items': 2 },
  ],
  'exports/nist-ctc-01-ap242e1.stp': [
    'ap242e1',
    {
      'annotation_occurrence.wr1': 23,
      'dimensional_size.wr1': 9,
      'draughting_model_items_constraint.wr1': 2,
      'draughting_model_items_constraint.wr2': 1,
      'inverse component_relationships': 1,
      'mechanical_design_geometric_presentation_representation.wr8': 1,
      'representation_item.wr1': 18,
    },
  ],
  'exports/nist-ctc-03-ap242e2.stp': [
    'ap242e2',
    {
      'annotation_occurrence.wr1': 29,
      'draughting_model.wr2': 1,
      'general_datum_reference.wr3': 13,
      'item_identified_representation_usage.ur1': 101,
      'item_identified_representation_usage.ur2': 29,
      'representation_item.wr1': 15,
      'subtype_mandatory_shape_representation.wr1': 1,
      'tessellated_shape_representation.wr2': 1,
    },
  ],
  'exports/nist-ftc-08-ap242e1-tessellated.stp': [
    'ap242e1',
    {
      'annotation_occurrence.wr1': 60,
      'camera_model.wr1': 4,
      'constructive_geometry_representation.wr2': 1,
      'draughting_model_items_constraint.wr1': 5,
      'item_identified_representation_usage.wr1': 126,
      'mechanical_design_geometric_presentation_representation.wr8': 1,
      'subtype_mandatory_shape_representation.wr1': 2,
      'tessellated_item.wr1': 4,
    },
  ],
  'exports/nist-ftc-11-ap242e2.stp': [
    'ap242e2',
    {
      'annotation_occurrence.wr1': 14,
      'ap242_application_protocol_definition_required.wr1': 1,
      'camera_model.wr1': 10,
      'default_model_geometric_view.wr2': 1,
      'default_model_geometric_view.wr3': 1,
      'item_identified_representation_usage.ur1': 18,
      'item_identified_representation_usage.ur2': 4,
      'representation_item.wr1': 4,
      'tessellated_shape_representation.wr2': 11,
    },
  ],
  'exports/nist-stc-06-ap242e3.stp': [
    'ap242e3',
    {
      'annotation_occurrence.wr1': 42,
      'annotation_placeholder_occurrence.wr2': 8,
      'annotation_plane.wr3': 82,
      'annotation_to_model_leader_line.wr1': 37,
      'ap242_application_protocol_definition_required.wr1': 1,
      'auxiliary_leader_line.wr3': 2,
      'camera_model.wr1': 12,
      'characterized_item_within_representation.ur1': 1,
      'constructive_geometry_representation.wr2': 1,
      'datum_system.ur1': 8,
      'default_model_geometric_view.wr2': 1,
      'default_model_geometric_view.wr3': 1,
      'inverse the_draughting_model_item_association_with_placeholders': 8,
      'item_identified_representation_usage.ur1': 98,
      'item_identified_representation_usage.ur2': 114,
      'tessellated_shape_representation.wr2': 13,
      'view_volume.wr2': 12,
    },
  ],
  'exports/nx-ap214.stp': ['ap214e3', { 'product_requires_id_owner.wr1': 1, 'type dimensions': 1 }],
  'exports/nx-theorem-ap203e2-draft.stp': [
    'ap203e2',
    { 'application_protocol_definition_required.wr1': 1, 'unknown-entity': 9 },
  ],
  'exports/proe-ap203e2.stp': [
    'ap203e2',
    {
      'application_protocol_definition_required.wr1': 1,
      'geometrically_bounded_surface_shape_representation.wr7': 5,
      'unknown-entity': 2,
    },
  ],
  'exports/proe-ap214.stp': [
    'ap214e1',
    {
      'dependent_instantiable_colour_rgb.wr1': 8,
      'dependent_instantiable_pre_defined_colour.wr1': 2,
      'measure_with_unit.wr1': 3,
    },
  ],
  'exports/revit-ifc4x3.ifc': ['ifc4x3', {}],
  'exports/solidworks-ap203.stp': ['ap203e1', {}],
  'files/AC20-FZK-Haus.ifc': [
    'ifc4',
    {
      'ifcownerhistory.correctchangeaction': 1,
      'ifcpositiveratiomeasure.wr1': 8,
      'ifcquantitylength.wr22': 9,
      'ifcrelspaceboundary.correctphysorvirt': 5,
      'ifcshapemodel.wr11': 140,
      'ifctypeobject.namerequired': 2,
      'missing-value RelatedBuildingElement': 5,
    },
  ],
  'files/MAINBODY_BACK.stp': ['ap214e1', { 'dependent_instantiable_measure_with_unit.wr1': 1 }],
  'files/as1-oc-214.stp': ['ap214e1', {}],
  'files/dm1-id-214.stp': ['ap214e1', { 'measure_with_unit.wr1': 3 }],
  'files/duplex.ifc': ['ifc2x3', {}],
  'files/io1-cm-214.stp': ['ap214e1', { 'draughting_annotation_occurrence.wr16': 3 }],
  'files/s1-c5-214.stp': ['ap214e1', { 'bounds products': 1, 'dependent_instantiable_measure_with_unit.wr1': 1 }],
  'files/sg1-c5-214.stp': ['ap214e1', { 'dependent_instantiable_measure_with_unit.wr1': 1 }],
};

describe.skipIf(!hasCorpus)('real exports', () => {
  it('are all listed, apart from the one that has no schema here, and each error has its cause', () => {
    const files = ['exports', 'files'].flatMap((folder) => corpusFiles(folder).map((name) => `${folder}/${name}`));
    expect([...Object.keys(VERDICTS), 'exports/ap210.stp'].sort()).toEqual(files.sort());
    const errors = new Set(Object.values(VERDICTS).flatMap(([, counts]) => Object.keys(counts)));
    expect([...errors].sort()).toEqual(Object.keys(CAUSES).sort());
  });

  it.each(Object.entries(VERDICTS))(
    '%s gets its edition, every rule, and a short summary',
    (file, [edition, errors]) => {
      const { dataset, candidate, diagnostics } = finish(readWithBestSchema(readFileSync(corpusPath(file)), EDITIONS));
      const all = diagnostics.concat(finish(checkDataset(dataset, {})));
      const counts = {};
      for (const { rule, code, attribute } of all.filter(({ severity }) => severity === 'error')) {
        const name = rule?.toLowerCase() ?? [code, attribute].filter(Boolean).join(' ');
        counts[name] = (counts[name] ?? 0) + 1;
      }
      expect([candidate.published.id, counts]).toEqual([edition, errors]);
      // AP242 has a function that ends without RETURN where the name of a placeholder does not fit its type.
      const unevaluated = all.filter(({ code }) => code === 'not-evaluated');
      expect(
        unevaluated.filter(({ message }) => !message.endsWith('md_pmi_name_and_type_correlation ends without RETURN')),
      ).toEqual([]);

      const report = reportOf(file, { dataset, ofFile: all });
      const summary = summaryOf([report]);
      expect(summary.length).toBeLessThanOrEqual(100);
      expect(summary.join('\n')).not.toMatch(/more problems? in/);
      expect(report.groups.filter(({ rule, ruleText }) => rule && !ruleText)).toEqual([]);
    },
  );

  it.each([
    ['nothing else', '', 'ap214e3'],
    ['the year 1998', "#1=APPLICATION_PROTOCOL_DEFINITION('','automotive_design',1998,#2);", 'ap214e1'],
    [
      'dimensions that edition 3 derives',
      "#1=(CONVERSION_BASED_UNIT('inch',#2)LENGTH_UNIT()NAMED_UNIT(#3));",
      'ap214e2',
    ],
  ])('an AP214 header without an edition, in a file with %s', (_, records, edition) => {
    const bytes = new TextEncoder().encode(part21(records, HEADER.replace('WORKSHOP', 'AUTOMOTIVE_DESIGN')));
    const { candidate, diagnostics } = finish(readWithBestSchema(bytes, EDITIONS));
    expect([candidate.published.id, diagnostics]).toEqual([edition, []]);
  });

  it.each(Object.entries(EDITION_FILES))('%s is recognised, with and without compiling it', (id, file) => {
    const { schema, entities } = editionView(id);
    expect(editionOfSchema(schema).id).toBe(id);
    expect(sketchSchemas(corpusSource(file).text)).toMatchObject([
      { published: { id }, isLongForm: true, entityCount: entities.length },
    ]);
  });
});
