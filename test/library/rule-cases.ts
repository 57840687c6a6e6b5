/** Data on both sides of each rule that the bundled schemas word for themselves: the lines, and the rules they break. */
export type RuleCase = [data: string, broken: string[]];

const zoneCases = (entity: string): RuleCase[] =>
  (
    [
      ['23,59,.AHEAD.', []],
      ['0,$,.EXACT.', []],
      ['24,$,.BEHIND.', ['wr1']],
      ['-1,$,.BEHIND.', ['wr1']],
      ['1,60,.AHEAD.', ['wr2']],
      ['1,$,.EXACT.', ['wr3']],
      ['0,30,.EXACT.', ['wr3']],
    ] as RuleCase[]
  ).map(([values, labels]) => [`#1=${entity}(${values});`, labels.map((label) => `${entity.toLowerCase()}.${label}`)]);

const clockCases = (zone: string): RuleCase[] => [
  [`#1=${zone}(0,$,.EXACT.); #2=LOCAL_TIME(0,0,0.,#1); #3=LOCAL_TIME(23,59,60.,#1);`, []],
  [
    `#1=${zone}(0,$,.EXACT.); #2=LOCAL_TIME(24,60,60.5,#1);`,
    ['hour_in_day.wr1', 'minute_in_hour.wr1', 'second_in_minute.wr1'],
  ],
  [
    `#1=${zone}(0,$,.EXACT.); #2=LOCAL_TIME(-1,-1,-0.5,#1);`,
    ['hour_in_day.wr1', 'minute_in_hour.wr1', 'second_in_minute.wr1'],
  ],
];

const VIEW = `#1=PRODUCT('p',$,$); #2=PRODUCT_VERSION('1',$,#1);
  #3=VIEW_DEFINITION_CONTEXT('a','b',$); #4=VIEW_DEFINITION_CONTEXT('a','b',$);`;

export const ARM_CASES: RuleCase[] = [
  ...zoneCases('TIME_OFFSET'),
  ...clockCases('TIME_OFFSET'),
  ['#1=CALENDAR_DATE(2026,1,1); #2=CALENDAR_DATE(2026,12,31);', []],
  ['#1=CALENDAR_DATE(2026,0,32);', ['day_in_month_number.wr1', 'month_in_year_number.wr1']],
  ['#1=CALENDAR_DATE(2026,13,0);', ['day_in_month_number.wr1', 'month_in_year_number.wr1']],
  ["#1=TIME_UNIT('second',.T.); #2=DURATION(#1,ANY_NUMBER_VALUE(1.)); #3=CONVERSION_BASED_UNIT('x',.F.,#2);", []],
  ["#1=CONTEXT_DEPENDENT_UNIT('part',.F.); #2=DURATION(#1,ANY_NUMBER_VALUE(1.));", ['duration.wr1']],
  [
    '#1=CONTEXT_DEPENDENT_UNIT($,.F.); #2=CONVERSION_BASED_UNIT($,.F.,$);',
    ['context_dependent_unit.wr1', 'conversion_based_unit.wr1'],
  ],
  [`${VIEW} #5=PRODUCT_VIEW_DEFINITION('v',$,$,#3,(#4),#2);`, []],
  [`${VIEW} #5=PRODUCT_VIEW_DEFINITION('v',$,$,#3,(#4,#3),#2);`, ['product_view_definition.wr1']],
];

/** Part 21 orders the parts of a complex instance by name. */
const complex = (...parts: string[]) => `(${parts.sort().join('')})`;
const si = (name: string, kind?: string, prefix = '$') =>
  kind ? complex('NAMED_UNIT(*)', `SI_UNIT(${prefix},.${name}.)`, `${kind}()`) : `SI_UNIT(*,${prefix},.${name}.)`;

const UNIT_KINDS = {
  AMOUNT_OF_SUBSTANCE_UNIT: 'MOLE',
  ELECTRIC_CURRENT_UNIT: 'AMPERE',
  LENGTH_UNIT: 'METRE',
  LUMINOUS_INTENSITY_UNIT: 'CANDELA',
  MASS_UNIT: 'GRAM',
  PLANE_ANGLE_UNIT: 'RADIAN',
  RATIO_UNIT: 'RADIAN',
  SOLID_ANGLE_UNIT: 'STERADIAN',
  THERMODYNAMIC_TEMPERATURE_UNIT: 'KELVIN',
  TIME_UNIT: 'SECOND',
};

const SPEED = `#1=${si('METRE')}; #2=${si('SECOND')}; #3=DERIVED_UNIT_ELEMENT(#1,1.); #4=DERIVED_UNIT_ELEMENT(#2,-1.);`;
const hour = (
  dimensions: string,
) => `#1=${si('SECOND', 'TIME_UNIT')}; #2=TIME_MEASURE_WITH_UNIT(TIME_MEASURE(3600.),#1);
  #3=DIMENSIONAL_EXPONENTS(${dimensions}); #4=CONVERSION_BASED_UNIT(#3,'hour',#2);`;
const grams = (prefix: string) =>
  `#1=${si('GRAM', 'MASS_UNIT', prefix)}; #2=DERIVED_UNIT_ELEMENT(#1,2.); #3=DERIVED_UNIT((#2));`;

const UNIT_CASES: RuleCase[] = [
  ...Object.entries(UNIT_KINDS).flatMap(([kind, name]): RuleCase[] => [
    [`#1=${si(name, kind)};`, []],
    [`#1=${si('WATT', kind)};`, [`${kind.toLowerCase()}.wr1`]],
  ]),
  ...['LENGTH', 'PLANE_ANGLE', 'TIME'].flatMap((kind): RuleCase[] => {
    const name = UNIT_KINDS[`${kind}_UNIT`];
    const measure = `#2=${kind}_MEASURE_WITH_UNIT(${kind}_MEASURE(1.),#1);`;
    return [
      [`#1=${si(name, `${kind}_UNIT`)}; ${measure}`, []],
      [`#1=${si(name)}; ${measure}`, [`${kind.toLowerCase()}_measure_with_unit.wr1`]],
    ];
  }),
  ...[
    ['NON_NEGATIVE_LENGTH', 'METRE', '0.', '-1.'],
    ['POSITIVE_LENGTH', 'METRE', '1.', '0.'],
    ['POSITIVE_PLANE_ANGLE', 'RADIAN', '1.', '0.'],
    ['POSITIVE_RATIO', 'RADIAN', '1.', '0.'],
  ].flatMap(([type, name, good, bad]): RuleCase[] => [
    [`#1=${si(name)}; #2=MEASURE_WITH_UNIT(${type}_MEASURE(${good}),#1);`, []],
    [`#1=${si(name)}; #2=MEASURE_WITH_UNIT(${type}_MEASURE(${bad}),#1);`, [`${type.toLowerCase()}_measure.wr1`]],
  ]),
  [`${SPEED} #5=DERIVED_UNIT((#3,#4)); #6=MEASURE_WITH_UNIT(VELOCITY_MEASURE(1.),#5); #7=DERIVED_UNIT((#4));`, []],
  [`${SPEED} #5=DERIVED_UNIT((#3,#4)); #6=MEASURE_WITH_UNIT(ACCELERATION_MEASURE(1.),#5);`, ['measure_with_unit.wr1']],
  [`${SPEED} #5=DERIVED_UNIT((#3));`, ['derived_unit.wr1']],
  [`${SPEED} #5=DERIVED_UNIT((#4)); #6=NAME_ATTRIBUTE('a',#5); #7=NAME_ATTRIBUTE('b',#5);`, ['derived_unit.wr2']],
  [hour('0.,0.,1.,0.,0.,0.,0.'), []],
  [hour('1.,0.,0.,0.,0.,0.,0.'), ['conversion_based_unit.wr1']],
  [grams('.KILO.'), []],
  [grams('.MILLI.'), ['si_unit.wr1']],
  // Without a prefix the comparison is UNKNOWN, which breaks no rule.
  [grams('$'), []],
];

const ATTRIBUTES = {
  id: (id: number) => `#${id}=ID_ATTRIBUTE('x',#1);`,
  name: (id: number) => `#${id}=NAME_ATTRIBUTE('x',#1);`,
  description: (id: number) => `#${id}=DESCRIPTION_ATTRIBUTE('x',#1);`,
  role: (id: number) => `#${id}=ROLE_ASSOCIATION($,#1);`,
};

/** An item may be given one id, name, description or role, but not two. Its own values do not matter here. */
const ATTRIBUTE_CASES = (
  [
    ['ACTION($,$,$)', 'id', 'action.wr1'],
    ['APPLICATION_CONTEXT($)', 'description', 'application_context.wr1'],
    ['APPLICATION_CONTEXT($)', 'id', 'application_context.wr2'],
    ['APPLIED_ACTION_ASSIGNMENT($,$)', 'role', 'action_assignment.wr1'],
    ['APPLIED_APPROVAL_ASSIGNMENT($,$)', 'role', 'approval_assignment.wr1'],
    ['APPLIED_GROUP_ASSIGNMENT($,$)', 'role', 'group_assignment.wr1'],
    ['APPLIED_NAME_ASSIGNMENT($,$)', 'role', 'name_assignment.wr1'],
    ['APPLIED_SECURITY_CLASSIFICATION_ASSIGNMENT($,$)', 'role', 'security_classification_assignment.wr1'],
    ['APPROVAL_DATE_TIME($,$)', 'role', 'approval_date_time.wr1'],
    ['APPROVAL_ROLE($)', 'description', 'approval_role.wr1'],
    ['DATE_ROLE($)', 'description', 'date_role.wr1'],
    ['DATE_TIME_ROLE($)', 'description', 'date_time_role.wr1'],
    ['GROUP($,$)', 'id', 'group.wr1'],
    ['ORGANIZATION_ROLE($)', 'description', 'organization_role.wr1'],
    ['ORGANIZATIONAL_PROJECT($,$,$)', 'id', 'organizational_project.wr1'],
    ['PERSON_AND_ORGANIZATION($,$)', 'name', 'person_and_organization.wr1'],
    ['PERSON_AND_ORGANIZATION($,$)', 'description', 'person_and_organization.wr2'],
    ['PERSON_AND_ORGANIZATION_ROLE($)', 'description', 'person_and_organization_role.wr1'],
    ['PRODUCT_CATEGORY($,$)', 'id', 'product_category.wr1'],
    ['PRODUCT_DEFINITION($,$,$,$)', 'name', 'product_definition.wr1'],
    ['REPRESENTATION($,$,$)', 'id', 'representation.wr1'],
    ['REPRESENTATION($,$,$)', 'description', 'representation.wr2'],
  ] as const
).flatMap(([item, attribute, rule]): RuleCase[] => [
  [`#1=${item}; ${ATTRIBUTES[attribute](2)}`, []],
  [`#1=${item}; ${ATTRIBUTES[attribute](2)} ${ATTRIBUTES[attribute](3)}`, [rule]],
]);

const choice = (count: number) => `#1=ACTION_METHOD_TO_SELECT_FROM('a',$,'','',${count}); #2=ACTION_METHOD('b',$,'','');
  #3=ACTION_METHOD_RELATIONSHIP('',$,#1,#2);`;
const GROUPED = "#1=GROUP('g',$); #2=APPLIED_GROUP_ASSIGNMENT(#1,(#3));";
const ZONE = 'COORDINATED_UNIVERSAL_TIME_OFFSET';

export const MIM_CASES: RuleCase[] = [
  ...zoneCases(ZONE),
  ...clockCases(ZONE),
  ...UNIT_CASES,
  ...ATTRIBUTE_CASES,
  [`#1=${ZONE}(0,$,.EXACT.); #2=LOCAL_TIME(9,$,$,#1);`, []],
  [`#1=${ZONE}(0,$,.EXACT.); #2=LOCAL_TIME(9,$,5.,#1);`, ['local_time.wr1']],
  ['#1=CALENDAR_DATE(2024,29,2); #2=CALENDAR_DATE(2000,29,2); #3=CALENDAR_DATE(2026,31,12);', []],
  ['#1=CALENDAR_DATE(1900,29,2);', ['calendar_date.wr1']],
  ['#1=CALENDAR_DATE(2026,31,4);', ['calendar_date.wr1']],
  ['#1=CALENDAR_DATE(2026,32,13);', ['calendar_date.wr1', 'day_in_month_number.wr1', 'month_in_year_number.wr1']],
  ["#1=PERSON('1','User',$,$,$,$); #2=PERSON('2',$,'Joe',$,$,$);", []],
  ["#1=PERSON('1',$,$,('J'),$,$);", ['person.wr1']],
  ["#1=DESCRIPTIVE_REPRESENTATION_ITEM('a','b'); #2=REPRESENTATION_CONTEXT('',''); #3=REPRESENTATION('',(#1),#2);", []],
  ["#1=DESCRIPTIVE_REPRESENTATION_ITEM('a','b');", ['representation_item.wr1']],
  [choice(1), []],
  [choice(0), ['action_method_to_select_from.wr1']],
  [choice(2), ['action_method_to_select_from.wr2']],
  [`${GROUPED} #3=ACTION_METHOD('b',$,'','');`, []],
  [`${GROUPED} #3=(ACTION_METHOD('b',$,'','')GROUP('g',$));`, ['groupable_item.wr1']],
];
