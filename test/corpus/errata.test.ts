import { describe, expect, it } from 'vitest';
import { finish } from '../../src/dataset/work.ts';
import { readDataset } from '../../src/exchange/read.ts';
import { compile } from '../../src/express/compile.ts';
import { viewOf } from '../../src/express/view.ts';
import { PUBLISHED_ERRATA } from '../../src/library/errata/published-errata.ts';
import { checkDataset } from '../../src/report/checking.ts';
import { part21 } from '../exchange/workshop.ts';
import { corpusSource, hasCorpus } from './corpus.ts';
import { EDITION_FILES, editionView } from './published-schemas.ts';

/** What every dataset of these protocols needs: the protocol's definition, and a shape in a context #5 with a point #6. */
const basis = (edition) => `
#1=APPLICATION_CONTEXT('design');
#2=APPLICATION_PROTOCOL_DEFINITION('standard','${editionView(edition).name.toLowerCase()}',2000,#1);
#3=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#4=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
#5=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#3,#4))REPRESENTATION_CONTEXT('',''));
#6=CARTESIAN_POINT('',(0.,0.,0.));
#7=AXIS2_PLACEMENT_3D('',#6,$,$);
#8=SHAPE_REPRESENTATION('',(#7),#5);
#10=PRODUCT_CONTEXT('',#1,'mechanical');`;

function check(edition, records, { strict = false, view = editionView(edition), start = basis(edition) } = {}) {
  const bytes = new TextEncoder().encode(part21(start + records));
  const { dataset, diagnostics } = finish(readDataset(bytes, { schemaNamed: () => view }));
  return [...diagnostics, ...finish(checkDataset(dataset, { strict }))];
}

const errorsIn = (...args) =>
  check(...args)
    .filter(({ erratum }) => !erratum)
    .map(({ rule, message }) => rule?.toLowerCase() ?? message);

const CURVE_STYLE = `
#20=COLOUR_RGB('',0.,0.,0.);
#21=DRAUGHTING_PRE_DEFINED_CURVE_FONT('continuous');
#22=LENGTH_MEASURE_WITH_UNIT(POSITIVE_LENGTH_MEASURE(0.1),#3);
#23=CURVE_STYLE('',#21,#22,#20);
#24=PRESENTATION_STYLE_ASSIGNMENT((#23));`;

const CURVE_ANNOTATION = `${CURVE_STYLE}
#25=CARTESIAN_POINT('',(1.,0.,0.));
#26=POLYLINE('',(#6,#25));
#27=(ANNOTATION_CURVE_OCCURRENCE()ANNOTATION_OCCURRENCE()DRAUGHTING_ANNOTATION_OCCURRENCE()
  GEOMETRIC_REPRESENTATION_ITEM()REPRESENTATION_ITEM('')STYLED_ITEM((#24),#26));
#28=DRAUGHTING_MODEL('',(#27),#5);`;

const TESSELLATED_ANNOTATION = `${CURVE_STYLE}
#25=COORDINATES_LIST('',2,((0.,0.,0.),(1.,0.,0.)));
#26=TESSELLATED_CURVE_SET('',#25,((1,2)));
#27=TESSELLATED_GEOMETRIC_SET('',(#26));
#28=(ANNOTATION_OCCURRENCE()DRAUGHTING_ANNOTATION_OCCURRENCE()GEOMETRIC_REPRESENTATION_ITEM()REPRESENTATION_ITEM('')
  STYLED_ITEM((#24),#27)TESSELLATED_ANNOTATION_OCCURRENCE());`;

/** A part #13 with its shape #14. */
const PART = `
#11=PRODUCT('a','',$,(#10));
#12=PRODUCT_DEFINITION_FORMATION('',$,#11);
#13=PRODUCT_DEFINITION('',$,#12,#15);
#14=PRODUCT_DEFINITION_SHAPE('',$,#13);
#15=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
#16=SHAPE_DEFINITION_REPRESENTATION(#14,#8);
#17=PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#11));
#30=ORGANIZATION($,'maker',$);
#31=ORGANIZATION_ROLE('id owner');
#32=APPLIED_ORGANIZATION_ASSIGNMENT(#30,#31,(#11));`;

const ASSEMBLY = `${PART.replaceAll('(#11));', '(#11,#21));')}
#21=PRODUCT('b','',$,(#10));
#22=PRODUCT_DEFINITION_FORMATION('',$,#21);
#23=PRODUCT_DEFINITION('',$,#22,#15);
#24=PRODUCT_DEFINITION_SHAPE('',$,#23);
#25=SHAPE_REPRESENTATION('',(#7),#5);
#26=SHAPE_DEFINITION_REPRESENTATION(#24,#25);
#27=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','',$,#13,#23,$);
#28=SHAPE_REPRESENTATION_RELATIONSHIP('',$,#8,#25);`;

const FACE = `
#20=PLANE('',#7);
#21=VERTEX_POINT('',#6);
#22=VERTEX_LOOP('',#21);
#23=FACE_BOUND('',#22,.T.);
#24=FACE_SURFACE('',(#23),#20,.T.);
#26=CONSTRUCTIVE_GEOMETRY_REPRESENTATION_RELATIONSHIP('',$,#8,#25);`;

const uncertainty = (id, name) => `#${id}=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.1),#3,'${name}',$);`;
const uncertainContext = (id, uncertainties) => `
#${id}=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((${uncertainties}))
  GLOBAL_UNIT_ASSIGNED_CONTEXT((#3,#4))REPRESENTATION_CONTEXT('',''));
#${id + 1}=SHAPE_REPRESENTATION('',(#7),#${id});`;
const qualified = (qualifiers) => `
#22=(MEASURE_REPRESENTATION_ITEM()MEASURE_WITH_UNIT(LENGTH_MEASURE(1.),#3)QUALIFIED_REPRESENTATION_ITEM((${qualifiers}))
  REPRESENTATION_ITEM(''));
#23=REPRESENTATION('',(#22),#5);`;
const rendering = (properties) => `
#20=COLOUR_RGB('',0.,0.,0.);
#21=SURFACE_STYLE_TRANSPARENT(0.5);
#22=SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,#20,(${properties}));
#23=SURFACE_SIDE_STYLE('',(#22));
#24=SURFACE_STYLE_USAGE(.BOTH.,#23);
#25=PRESENTATION_STYLE_ASSIGNMENT((#24));
#26=PLANE('',#7);
#27=STYLED_ITEM('',(#25),#26);
#28=REPRESENTATION('',(#27),#5);`;
const styledByContext = (styles) => `${CURVE_STYLE.replace(/#24.*/, '#24=PRESENTATION_STYLE_BY_CONTEXT((#23),#8);')}
#25=STYLED_ITEM('',(${styles}),#6);
#26=REPRESENTATION('',(#25),#5);`;
const aspects = (name) => `${PART}
#20=SHAPE_ASPECT('',$,#14,.T.);
#21=SHAPE_ASPECT('',$,#14,.T.);
#22=SHAPE_ASPECT_RELATIONSHIP('${name}',$,#20,#21);`;
const usage = (item) => `${PART}
#20=SHAPE_ASPECT('',$,#14,.T.);
#21=CARTESIAN_POINT('',(1.,0.,0.));
#22=REPRESENTATION('',(#21),#5);
#23=ITEM_IDENTIFIED_REPRESENTATION_USAGE('',$,#20,#8,${item});`;

/** For each rule: a sound dataset on which it fails, and where it also finds true faults, a dataset with one. */
const PROOFS = {
  'annotation_occurrence.wr2': [CURVE_ANNOTATION],
  'application_protocol_definition_required.wr1': [''],
  'compound_features_of_equal_type.wr1': [aspects('near'), aspects('compound feature ordering')],
  'consistent_uncertainty.wr1': [
    uncertainty(20, 'gap') + uncertainContext(30, '#20') + uncertainContext(40, '#20'),
    uncertainty(20, 'gap') + uncertainty(21, 'gap') + uncertainContext(30, '#20,#21') + uncertainContext(40, '#20'),
  ],
  'consistent_uncertainty.wr2': [
    `${uncertainty(20, 'gap')}#30=UNCERTAINTY_ASSIGNED_REPRESENTATION('',(#7),#5,(#20));`,
    `${uncertainty(20, 'gap')}${uncertainty(21, 'gap')}#30=UNCERTAINTY_ASSIGNED_REPRESENTATION('',(#7),#5,(#20,#21));`,
  ],
  'consistent_uncertainty.wr3': [
    `#20=STANDARD_UNCERTAINTY('gap','',0.1);${qualified('#20')}`,
    `#20=STANDARD_UNCERTAINTY('gap','',0.1);#21=STANDARD_UNCERTAINTY('gap','',0.2);${qualified('#20,#21')}`,
  ],
  'constructive_geometry_representation.wr2': [
    `${FACE}#25=CONSTRUCTIVE_GEOMETRY_REPRESENTATION('',(#24),#5);`,
    `${FACE}#25=CONSTRUCTIVE_GEOMETRY_REPRESENTATION('',(#24,#27),#5);#27=DIRECTION('',(1.,0.,0.));`,
  ],
  'coordinated_assembly_and_shape.wr1': [
    `${ASSEMBLY}#40=PRODUCT_DEFINITION_SHAPE('',$,#27);#41=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#28,#40);`,
    ASSEMBLY,
  ],
  'draughting_annotation_occurrence.wr7': [CURVE_ANNOTATION],
  'item_identified_representation_usage.wr1': [usage('SET_REPRESENTATION_ITEM((#6,#7))'), usage('#21')],
  'styled_item.wr1': [styledByContext('#24'), `${styledByContext('#24,#27')}#27=PRESENTATION_STYLE_ASSIGNMENT((#23));`],
  'subtype_exclusiveness_pre_defined_item.wr1': [
    `#20=COLOUR_RGB('',0.,0.,0.);
     #21=PRE_DEFINED_POINT_MARKER_SYMBOL('plus');
     #22=POINT_STYLE('',#21,POSITIVE_LENGTH_MEASURE(1.),#20);
     #23=PRESENTATION_STYLE_ASSIGNMENT((#22));
     #24=STYLED_ITEM('',(#23),#6);
     #25=REPRESENTATION('',(#24),#5);`,
    `#20=(COLOUR()PRE_DEFINED_COLOUR()PRE_DEFINED_CURVE_FONT()PRE_DEFINED_ITEM('red'));`,
  ],
  'subtype_mandatory_founded_item.wr1': [CURVE_ANNOTATION, '#20=FOUNDED_ITEM();'],
  'surface_style_rendering_with_properties.wr1': [
    rendering('#21'),
    `${rendering('#21,#29')}#29=SURFACE_STYLE_TRANSPARENT(0.2);`,
  ],
  'tessellated_item.wr1': [
    `${TESSELLATED_ANNOTATION}#29=DRAUGHTING_MODEL('',(#28),#5);`,
    `#20=COORDINATES_LIST('',1,((0.,0.,0.)));#21=REPRESENTATION('',(#20),#5);`,
  ],
};

const CASES = PUBLISHED_ERRATA.flatMap(({ rule, editions }) =>
  Object.keys(editions).flatMap((edition) => (edition in EDITION_FILES ? [[rule, edition]] : [])),
);

describe.skipIf(!hasCorpus)('errata', () => {
  it.each(CASES)('%s of %s fails on sound data, and excuses no true fault', (rule, edition) => {
    const [sound, faulty] = PROOFS[rule];
    const ofRule = (diagnostics) => diagnostics.filter((diagnostic) => diagnostic.rule?.toLowerCase() === rule);
    expect(errorsIn(edition, sound)).toEqual([]);
    expect(ofRule(check(edition, sound))[0]).toMatchObject({ severity: 'warning', erratum: expect.any(String) });
    expect(errorsIn(edition, sound, { strict: true })).toContain(rule);
    if (faulty) expect(errorsIn(edition, faulty)).toContain(rule);
  });

  it.each([
    ['compound_features_of_equal_type.wr1', 'ap214e2'],
    ['consistent_uncertainty.wr1', 'ap214e2'],
    ['constructive_geometry_representation.wr2', 'ap242e2'],
    ['annotation_occurrence.wr2', 'ap242e1'],
    ['draughting_annotation_occurrence.wr7', 'ap242e1'],
    ['item_identified_representation_usage.wr1', 'ap242e3'],
    ['styled_item.wr1', 'ap242e2'],
  ])('the dataset that fails %s passes the corrected rule of %s', (rule, edition) => {
    expect(errorsIn(edition, PROOFS[rule][0], { strict: true })).not.toContain(rule);
  });

  it.each(['ap242e1', 'ap242e2', 'ap242e3'])(
    '%s gives a tessellated annotation no way around tessellated_item.wr1',
    (edition) => {
      const both = `#29=(DRAUGHTING_MODEL()REPRESENTATION('',(#28),#5)SHAPE_REPRESENTATION()TESSELLATED_SHAPE_REPRESENTATION());`;
      expect(errorsIn(edition, TESSELLATED_ANNOTATION + both).join()).toMatch(
        /tessellated_shape_representation.wr2|must be .*tessellated_item/,
      );
      expect(errorsIn(edition, TESSELLATED_ANNOTATION + both.replace('#28', '#28,#27')).join()).toMatch(
        /must be a (draughting_model_item_select|tessellated_item)/,
      );
    },
  );

  it('excuses a rule only as it was published', () => {
    const published = corpusSource(EDITION_FILES.ap214e3);
    const under = (text) => ({ view: viewOf(compile([{ name: 'edited.exp', text }]).schemas[0]) });
    const edited = published.text
      .replace("'AUTOMOTIVE_DESIGN_LF'", "'OUR_OWN_NAME'")
      .replace('FUNCTION type_check_function(', 'FUNCTION (* a remark *) TYPE_CHECK_FUNCTION (')
      .replace(/(FUNCTION assembly_shape_is_defined[^]*?)RETURN \(TRUE\)/, '$1RETURN (NOT FALSE)');
    const records = PROOFS['coordinated_assembly_and_shape.wr1'][0] + CURVE_ANNOTATION.replace(/#2(\d)/g, '#12$1');
    expect(errorsIn('ap214e3', records, under(edited)).sort()).toEqual([
      'application_protocol_definition_required.wr1',
      'coordinated_assembly_and_shape.wr1',
    ]);
  });
});

describe.skipIf(!hasCorpus)('rules that many files break, but that are sound', () => {
  it.each(['ap214e1', 'ap214e2', 'ap242e2', 'ap242e3'])(
    '%s accepts its own name in the protocol definition',
    (edition) => expect(check(edition, '', { strict: true })).toEqual([]),
  );

  it('edition 3 of AP214 still needs a protocol definition', () => {
    const start = basis('ap214e3').replace(/#2=.*/, '');
    expect(errorsIn('ap214e3', '', { start })).toContain('application_protocol_definition_required.wr1');
  });

  it.each(['ap242e1', 'ap242e2', 'ap242e3'])(
    'annotation_occurrence.wr1 of %s asks for a complex instance',
    (edition) => {
      const simple = PROOFS['tessellated_item.wr1'][0].replace(
        /#28=[^;]*/,
        "#28=TESSELLATED_ANNOTATION_OCCURRENCE('',(#24),#27)",
      );
      expect(errorsIn(edition, simple)).toContain('annotation_occurrence.wr1');
    },
  );
});
