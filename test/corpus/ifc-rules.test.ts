import { describe, expect, it } from 'vitest';
import { computedValueOf, validate } from '../../src/validation/index.ts';
import { datasetOf } from '../validation/examples.ts';
import { hasCorpus } from './corpus.ts';
import { longForm } from './long-form-views.ts';

const GEOMETRY = `
  #90=IFCCARTESIANPOINT((0.,0.,0.)); #91=IFCCARTESIANPOINT((1.,0.,0.)); #92=IFCCARTESIANPOINT((0.,1.,0.));
  #93=IFCCARTESIANPOINT((0.,0.)); #94=IFCAXIS2PLACEMENT3D(#90,$,$); #95=IFCAXIS2PLACEMENT2D(#93,$);
  #96=IFCDIRECTION((0.,1.,0.)); #97=IFCDIRECTION((2.,0.,0.)); #98=IFCPOLYLINE((#90,#91));`;
const CONTEXT = "#80=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#94,$);";
const ROOT = "'0000000000000000000001',$,'name',$";
const HISTORY = `#70=IFCOWNERHISTORY(#71,#74,$,.NOCHANGE.,$,$,$,0); #71=IFCPERSONANDORGANIZATION(#72,#73,$);
  #72=IFCPERSON($,'Doe',$,$,$,$,$,$); #73=IFCORGANIZATION($,'Works',$,$,$); #74=IFCAPPLICATION(#73,'1','Tool','tool');`;
/** The attributes of IfcRoot, for records that come with `HISTORY`. */
const root = (serial: number) => `'${String(serial).padStart(22, '0')}',#70,'name',$`;

type Case = [schema: string, rule: string, records: string, good: string, bad: string];

/** `%` in the records stands for the good value and then for the bad one. */
const CASES: Case[] = [
  ['IFC2X3', 'IfcCalendarDate.WR21', '#1=IFCCALENDARDATE(29,2,%);', '2000', '1900'],
  ['IFC2X3', 'IfcMonthInYearNumber.WR1', '#1=IFCCALENDARDATE(1,%,2000);', '12', '13'],
  ['IFC2X3', 'IfcLocalTime.WR21', '#1=IFCLOCALTIME(1,%,5.,$,$);', '30', '$'],
  ['IFC2X3', 'IfcNamedUnit.WR1', '#1=IFCSIUNIT(*,.AREAUNIT.,$,%);', '.SQUARE_METRE.', '.METRE.'],
  [
    'IFC4',
    'IfcNamedUnit.WR1',
    "#1=IFCCONTEXTDEPENDENTUNIT(#2,.TIMEUNIT.,'shift'); #2=IFCDIMENSIONALEXPONENTS(0,0,%,0,0,0,0);",
    '1',
    '2',
  ],
  [
    'IFC4',
    'IfcUnitAssignment.WR01',
    '#1=IFCUNITASSIGNMENT((#2,#3)); #2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.); #3=IFCSIUNIT(*,%);',
    '.MASSUNIT.,$,.GRAM.',
    '.LENGTHUNIT.,.MILLI.,.METRE.',
  ],
  [
    'IFC4',
    'IfcDerivedUnit.WR1',
    '#1=IFCDERIVEDUNIT((#2),.WARPINGCONSTANTUNIT.,$); #2=IFCDERIVEDUNITELEMENT(#3,%); #3=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);',
    '6',
    '1',
  ],
  [
    'IFC4',
    'IfcCompoundPlaneAngleMeasure.ConsistentSign',
    "#1=IFCPROPERTYSINGLEVALUE('a',$,IFCCOMPOUNDPLANEANGLEMEASURE((-1,%,0)),$);",
    '-2',
    '2',
  ],
  [
    'IFC2X3',
    'IfcPropertyListValue.WR31',
    "#1=IFCPROPERTYLISTVALUE('a',$,(IFCLABEL('x'),%('y')),$);",
    'IFCLABEL',
    'IFCTEXT',
  ],
  [
    'IFC4',
    'IfcPropertyBoundedValue.SameUnitUpperLower',
    "#1=IFCPROPERTYBOUNDEDVALUE('a',$,IFCLENGTHMEASURE(2.),%(1.),$,$);",
    'IFCLENGTHMEASURE',
    'IFCPOSITIVELENGTHMEASURE',
  ],
  [
    'IFC4',
    'IfcPropertyEnumeratedValue.WR21',
    "#1=IFCPROPERTYENUMERATEDVALUE('a',$,(IFCLABEL(%)),#2); #2=IFCPROPERTYENUMERATION('e',(IFCLABEL('x'),IFCLABEL('y')),$);",
    "'y'",
    "'z'",
  ],
  [
    'IFC4',
    'IfcPropertySet.UniquePropertyNames',
    `#1=IFCPROPERTYSET(${ROOT},(#2,#3)); #2=IFCPROPERTYSINGLEVALUE('a',$,$,$); #3=IFCPROPERTYSINGLEVALUE(%,$,$,$);`,
    "'A'",
    "'a'",
  ],
  [
    'IFC2X3',
    'IfcComplexProperty.WR21',
    "#1=IFCCOMPLEXPROPERTY('a',$,'u',(%)); #2=IFCPROPERTYSINGLEVALUE('b',$,$,$);",
    '#2',
    '#1',
  ],
  [
    'IFC2X3',
    'IfcTable.WR3',
    "#1=IFCTABLE('t',(#2,#3)); #2=IFCTABLEROW((IFCREAL(1.)),.T.); #3=IFCTABLEROW((IFCREAL(2.)),%);",
    '.F.',
    '.T.',
  ],
  [
    'IFC2X3',
    'IfcTextStyleFontModel.WR31',
    "#1=IFCTEXTSTYLEFONTMODEL('f',$,$,$,$,%);",
    'IFCPOSITIVELENGTHMEASURE(1.)',
    "IFCDESCRIPTIVEMEASURE('big')",
  ],
  [
    'IFC4',
    'IfcFillAreaStyle.ConsistentHatchStyleDef',
    "#1=IFCFILLAREASTYLE($,(%),$); #2=IFCCOLOURRGB($,1.,0.,0.); #3=IFCEXTERNALLYDEFINEDHATCHSTYLE($,$,'h');",
    '#2',
    '#2,#3',
  ],
  ['IFC4', 'IfcNormalisedRatioMeasure.WR1', '#1=IFCCOLOURRGB($,%,0.,0.);', '1.', '1.01'],
  ['IFC2X3', 'IfcPolyLoop.WR21', '#1=IFCPOLYLOOP((#90,#91,%));', '#92', '#93'],
  ['IFC4', 'IfcLocalPlacement.WR21', '#1=IFCLOCALPLACEMENT(#2,#94); #2=IFCLOCALPLACEMENT($,%);', '#94', '#95'],
  [
    'IFC4',
    'IfcShapeRepresentation.CorrectItemsForType',
    `${CONTEXT} #1=IFCSHAPEREPRESENTATION(#80,'Axis',%,(#98)); #2=IFCPRODUCTDEFINITIONSHAPE($,$,(#1));`,
    "'Curve3D'",
    "'Curve2D'",
  ],
  [
    'IFC2X3',
    'IfcShapeRepresentation.WR24',
    `${CONTEXT} #1=IFCSHAPEREPRESENTATION(#80,'Axis',%,(#98)); #2=IFCPRODUCTDEFINITIONSHAPE($,$,(#1));`,
    "'GeometricCurveSet'",
    "'Brep'",
  ],
  [
    'IFC4',
    'IfcRepresentationContextSameWCS.WR1',
    `${CONTEXT} #1=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Plan',3,1.E-5,#2,$); #2=IFCAXIS2PLACEMENT3D(#90,#3,%); #3=IFCDIRECTION((0.,0.,5.));`,
    '#97',
    '#96',
  ],
  [
    'IFC4',
    'IfcRevolvedAreaSolid.AxisStartInXY',
    '#1=IFCREVOLVEDAREASOLID(#2,#94,#3,1.); #2=IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.); #3=IFCAXIS1PLACEMENT(#4,#96); #4=IFCCARTESIANPOINT((2.,0.,%));',
    '0.',
    '1.',
  ],
  [
    'IFC4',
    'IfcTrimmedCurve.Trim1ValuesConsistent',
    '#1=IFCTRIMMEDCURVE(#2,(IFCPARAMETERVALUE(0.),%),(#91),.T.,.PARAMETER.); #2=IFCCIRCLE(#94,1.);',
    '#92',
    'IFCPARAMETERVALUE(1.)',
  ],
  [
    'IFC4',
    'IfcCompositeCurve.CurveContinuous',
    '#1=IFCCOMPOSITECURVE((#2,#3),.F.); #2=IFCCOMPOSITECURVESEGMENT(%,.T.,#98); #3=IFCCOMPOSITECURVESEGMENT(.DISCONTINUOUS.,.T.,#98);',
    '.CONTINUOUS.',
    '.DISCONTINUOUS.',
  ],
  [
    'IFC4',
    'IfcIndexedPolyCurve.Consecutive',
    '#1=IFCINDEXEDPOLYCURVE(#2,(IFCLINEINDEX((1,2)),IFCARCINDEX((%,3,1))),.F.); #2=IFCCARTESIANPOINTLIST2D(((0.,0.),(1.,0.),(1.,1.)));',
    '2',
    '1',
  ],
  [
    'IFC4',
    'IfcPositiveInteger.WR1',
    '#1=IFCINDEXEDPOLYCURVE(#2,(IFCLINEINDEX((%,2))),.F.); #2=IFCCARTESIANPOINTLIST2D(((0.,0.),(1.,0.)));',
    '1',
    '0',
  ],
  [
    'IFC4',
    'IfcBSplineCurveWithKnots.ConsistentBSpline',
    '#1=IFCBSPLINECURVEWITHKNOTS(2,(#90,#91,#92),.UNSPECIFIED.,.F.,.F.,(3,%),(0.,1.),.UNSPECIFIED.);',
    '3',
    '2',
  ],
  [
    'IFC2X3',
    'IfcRationalBezierCurve.WR2',
    '#1=IFCRATIONALBEZIERCURVE(2,(#90,#91,#92),.UNSPECIFIED.,.F.,.F.,(1.,1.,%));',
    '2.',
    '0.',
  ],
  [
    'IFC4',
    'IfcRationalBSplineSurfaceWithKnots.WeightValuesGreaterZero',
    '#1=IFCRATIONALBSPLINESURFACEWITHKNOTS(1,1,((#90,#91),(#92,#91)),.UNSPECIFIED.,.F.,.F.,.F.,(2,2),(2,2),(0.,1.),(0.,1.),.UNSPECIFIED.,((1.,1.),(1.,%)));',
    '2.',
    '-1.',
  ],
  [
    'IFC4',
    'IfcEdgeLoop.IsClosed',
    '#1=IFCEDGELOOP((#2,#3)); #2=IFCORIENTEDEDGE(*,*,#4,.T.); #3=IFCORIENTEDEDGE(*,*,#7,.F.); #4=IFCEDGE(#5,#6); #5=IFCVERTEXPOINT(#90); #6=IFCVERTEXPOINT(#91); #7=IFCEDGE(%,#6); #8=IFCVERTEXPOINT(#90);',
    '#5',
    '#8',
  ],
  [
    'IFC4',
    'IfcCartesianTransformationOperator.ScaleGreaterZero',
    '#1=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#90,%,$);',
    '$',
    '0.',
  ],
  [
    'IFC4',
    'IfcRelAggregates.NoSelfReference',
    "#1=IFCRELAGGREGATES('0000000000000000000002',$,$,$,#2,(%)); #2=IFCGROUP('0000000000000000000003',$,$,$,$); #3=IFCGROUP('0000000000000000000004',$,$,$,$);",
    '#3',
    '#2',
  ],
  [
    'IFC4',
    'IfcWallStandardCase.HasMaterialLayerSetUsage',
    `#1=IFCWALLSTANDARDCASE(${ROOT},$,$,$,$,$); #2=IFCRELASSOCIATESMATERIAL('0000000000000000000002',$,$,$,(#1),%); #3=IFCMATERIALLAYERSETUSAGE(#4,.AXIS2.,.POSITIVE.,0.,$); #4=IFCMATERIALLAYERSET((#5),$,$); #5=IFCMATERIALLAYER($,1.,$,$,$,$,$);`,
    '#3',
    '#4',
  ],
  ['IFC2X3', 'IfcPolyline.WR41', '#1=IFCPOLYLINE((#90,%));', '#91', '#93'],
  ['IFC2X3', 'IfcLine.WR1', '#1=IFCLINE(%,#2); #2=IFCVECTOR(#96,1.);', '#90', '#93'],
  ['IFC2X3', 'IfcBSplineCurve.WR41', '#1=IFCBEZIERCURVE(1,(#90,%),.UNSPECIFIED.,.F.,.F.);', '#91', '#93'],
  ['IFC2X3', 'IfcGeometricSet.WR21', '#1=IFCGEOMETRICSET((#98,%));', '#90', '#93'],
  ['IFC2X3', 'IfcSweptDiskSolid.WR2', '#1=IFCSWEPTDISKSOLID(#98,2.,%,0.,1.);', '$', '2.'],
  ['IFC2X3', 'IfcOffsetCurve2D.WR1', '#1=IFCOFFSETCURVE2D(#2,1.,.U.); #2=IFCCIRCLE(%,1.);', '#95', '#94'],
  ['IFC2X3', 'IfcHeatingValueMeasure.WR1', "#1=IFCPROPERTYSINGLEVALUE('p',$,IFCHEATINGVALUEMEASURE(%),$);", '1.', '0.'],
  [
    'IFC2X3',
    'IfcQuantityArea.WR21',
    "#1=IFCQUANTITYAREA('q',$,#2,1.); #2=IFCSIUNIT(*,%);",
    '.AREAUNIT.,$,.SQUARE_METRE.',
    '.LENGTHUNIT.,$,.METRE.',
  ],
  [
    'IFC2X3',
    'IfcCompositeProfileDef.WR1',
    '#1=IFCCOMPOSITEPROFILEDEF(.AREA.,$,(#2,#3),$); #2=IFCCIRCLEPROFILEDEF(.AREA.,$,#95,1.); #3=IFCCIRCLEPROFILEDEF(%,$,#95,1.);',
    '.AREA.',
    '.CURVE.',
  ],
  [
    'IFC2X3',
    'IfcSurfaceStyle.WR11',
    '#1=IFCSURFACESTYLE($,.BOTH.,(#2,#3)); #2=IFCSURFACESTYLESHADING(#4); #3=%; #4=IFCCOLOURRGB($,0.,0.,1.);',
    'IFCSURFACESTYLEREFRACTION($,$)',
    'IFCSURFACESTYLERENDERING(#4,$,$,$,$,$,$,$,.FLAT.)',
  ],
  ['IFC2X3', 'IfcPixelTexture.WR24', '#1=IFCPIXELTEXTURE(.T.,.T.,.TEXTURE.,$,%,1,1,("0FF","000"));', '2', '1'],
  [
    'IFC4',
    'IfcPixelTexture.PixelAsByteAndSameLength',
    '#1=IFCPIXELTEXTURE(.T.,.T.,$,$,$,2,1,1,("0FF",%));',
    '"000"',
    '"1FF"',
  ],
  [
    'IFC4',
    'IfcCurveStyle.MeasureOfWidth',
    '#1=IFCCURVESTYLE($,$,IFCDESCRIPTIVEMEASURE(%),$,$);',
    "'by layer'",
    "'thin'",
  ],
  ['IFC4', 'IfcDirection.MagnitudeGreaterZero', '#1=IFCDIRECTION((0.,%));', '-1.', '0.'],
  [
    'IFC4',
    'IfcElementQuantity.UniqueQuantityNames',
    `#1=IFCELEMENTQUANTITY(${ROOT},$,(#2,#3)); #2=IFCQUANTITYCOUNT('a',$,$,1.,$); #3=IFCQUANTITYCOUNT(%,$,$,1.,$);`,
    "'b'",
    "'a'",
  ],
  [
    'IFC4',
    'IfcPath.IsContinuous',
    '#1=IFCPATH((#2,#3)); #2=IFCORIENTEDEDGE(*,*,#4,.T.); #3=IFCORIENTEDEDGE(*,*,#4,%); #4=IFCEDGE(#5,#6); #5=IFCVERTEX(); #6=IFCVERTEX();',
    '.F.',
    '.T.',
  ],
  [
    'IFC2X3',
    'IfcRelNests.WR1',
    `#1=IFCRELNESTS(${root(1)},#2,(#3)); #2=IFCCOSTITEM(${root(2)},$); #3=%(${root(3)},$); ${HISTORY}`,
    'IFCCOSTITEM',
    'IFCGROUP',
  ],
  [
    'IFC2X3',
    'IfcZone.WR1',
    `#1=IFCZONE(${root(1)},$); #2=IFCRELASSIGNSTOGROUP(${root(2)},(#3),$,#1); #3=%(${root(3)},$); ${HISTORY}`,
    'IFCZONE',
    'IFCGROUP',
  ],
  [
    'IFC4',
    'IfcRelAssigns.WR1',
    `#1=IFCRELASSIGNSTOGROUP(${root(1)},(#3),%,#2); #2=IFCGROUP(${root(2)},$); #3=IFCGROUP(${root(3)},$); ${HISTORY}`,
    '.GROUP.',
    '.PRODUCT.',
  ],
  [
    'IFC4',
    'IfcObject.UniquePropertySetNames',
    `#1=IFCGROUP(${root(1)},$); #2=IFCRELDEFINESBYPROPERTIES(${root(2)},(#1),IFCPROPERTYSETDEFINITIONSET((#3,#4))); #3=IFCPROPERTYSET(${root(3)},(#5)); #4=IFCPROPERTYSET('0000000000000000000004',$,%,$,(#5)); #5=IFCPROPERTYSINGLEVALUE('a',$,$,$); ${HISTORY}`,
    "'other'",
    "'name'",
  ],
  [
    'IFC4',
    'IfcTopologyRepresentation.WR23',
    `${CONTEXT} #1=IFCTOPOLOGYREPRESENTATION(#80,$,%,(#3)); #2=IFCPRODUCTDEFINITIONSHAPE($,$,(#1)); #3=IFCVERTEX();`,
    "'Vertex'",
    "'Edge'",
  ],
  [
    'IFC4',
    'IfcExtrudedAreaSolidTapered.CorrectProfileAssignment',
    '#1=IFCEXTRUDEDAREASOLIDTAPERED(#2,$,#4,1.,#3); #2=IFCCIRCLEPROFILEDEF(.AREA.,$,$,2.); #3=%; #4=IFCDIRECTION((0.,0.,1.));',
    'IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.)',
    'IFCELLIPSEPROFILEDEF(.AREA.,$,$,1.,2.)',
  ],
  [
    'IFC4',
    'IfcSeamCurve.SameSurface',
    '#1=IFCSEAMCURVE(#98,(#2,#3),.CURVE3D.); #2=IFCPCURVE(#4,#6); #3=IFCPCURVE(%,#6); #4=IFCPLANE(#94); #5=IFCSPHERICALSURFACE(#94,1.); #6=IFCCIRCLE(#95,1.);',
    '#4',
    '#5',
  ],
];

describe.skipIf(!hasCorpus)('the rules of IFC on data of our own', () => {
  it.each(CASES)('%s: %s', (schema, rule, records, good, bad) => {
    // The examples are fragments, so some lack the instances that should refer to them.
    const brokenWith = (value: string) =>
      validate(datasetOf(longForm(`${schema}.exp`), GEOMETRY + records.replace('%', () => value)))
        .filter(({ code }) => code !== 'inverse')
        .map((it) => it.rule ?? it.message);
    expect([brokenWith(good), brokenWith(bad)]).toEqual([[], [rule]]);
  });

  it.each(['IFC2X3', 'IFC4'])('%s derives the axes of a placement', (schema) => {
    const dataset = datasetOf(
      longForm(`${schema}.exp`),
      `${GEOMETRY} #1=IFCAXIS2PLACEMENT3D(#90,#97,#2); #2=IFCDIRECTION((0.,3.,0.));`,
    );
    const axes = ['0.0, 1.0, 0.0', '0.0, 0.0, 1.0', '1.0, 0.0, 0.0'].map((ratios) => `IfcDirection([${ratios}])`);
    expect(computedValueOf(dataset, 1, 'P')).toMatchObject({ text: `[${axes.join(', ')}]` });
  });
});
