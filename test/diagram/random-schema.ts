import fc from 'fast-check';

const pick = fc.nat(1000);
const name = fc
  .oneof({ weight: 8, arbitrary: fc.nat(2) }, { weight: 1, arbitrary: fc.nat(9) })
  .map((words) => '_long_name'.repeat(words));
const attribute = fc.record({
  name,
  type: pick,
  form: fc.constantFrom('', '', 'OPTIONAL', 'SET [1:?] OF'),
  inverse: fc.nat(5),
});
const entity = fc.record({
  name,
  supertypes: fc.array(pick, { maxLength: 2 }),
  attributes: fc.array(attribute, { maxLength: 5 }),
  grouping: fc.constantFrom('none', 'none', 'oneof', 'mixed', 'constraint'),
});
const type = fc.record({
  name,
  kind: fc.constantFrom('select', 'extension', 'enumeration', 'defined'),
  members: fc.array(pick, { minLength: 1, maxLength: 10 }),
});

/** A schema `s` with every kind of symbol and line, joined far more densely than a real one. */
export const randomSchema = fc
  .record({
    entities: fc.array(entity, { minLength: 1, maxLength: 22, size: 'max' }),
    types: fc.array(type, { maxLength: 8 }),
  })
  .map(({ entities, types }) => {
    const entityNames = entities.map(({ name }, index) => `e${index}${name}`);
    const typeNames = types.map(({ name }, index) => `t${index}${name}`);
    const named = [...entityNames, ...typeNames, 'imported', 'other'];
    const at = (names: string[], index: number) => names[index % names.length]!;
    const typeOf = (index: number) => at([...named, 'STRING', 'STRING', 'REAL'], index);
    const supertypes = entities.map((own, index) => [
      ...new Set(own.supertypes.map((number) => at(['imported', ...entityNames.slice(0, index)], number))),
    ]);

    const entityTexts = entities.map(({ attributes, grouping }, index) => {
      const self = entityNames[index]!;
      const subtypes = entityNames.filter((_, other) => supertypes[other]!.includes(self));
      const expression =
        grouping === 'mixed' && subtypes.length > 2
          ? `ONEOF (${subtypes.slice(1)}) AND ${subtypes[0]}`
          : `ONEOF (${subtypes})`;
      const isGrouped = subtypes.length > 0 && grouping !== 'none';
      const inverses = entities.flatMap((user, owner) =>
        user.attributes.flatMap((used, number) =>
          used.inverse === 0 && typeOf(used.type) === self
            ? `i${owner}_${number} : SET OF ${entityNames[owner]} FOR a${owner}_${number}${used.name};`
            : [],
        ),
      );
      return `ENTITY ${self} ${isGrouped && grouping !== 'constraint' ? `SUPERTYPE OF (${expression})` : ''}
        ${supertypes[index]!.length > 0 ? `SUBTYPE OF (${supertypes[index]})` : ''};
        ${attributes.map(({ name, form, type }, number) => `a${index}_${number}${name} : ${form} ${typeOf(type)};`).join(' ')}
        ${inverses.length > 0 ? `INVERSE ${inverses.join(' ')}` : ''} END_ENTITY;
        ${isGrouped && grouping === 'constraint' ? `SUBTYPE_CONSTRAINT c${index} FOR ${self}; TOTAL_OVER (${subtypes}); ${expression}; END_SUBTYPE_CONSTRAINT;` : ''}`;
    });
    const typeTexts = types.map(({ kind, members }, index) => {
      const earlier = typeNames.slice(0, index);
      const list = [...new Set(members.map((member) => at([...entityNames, ...earlier, 'other'], member)))];
      const base = at(['open', ...earlier.filter((_, other) => types[other]!.kind === 'select')], members[0]!);
      const underlying = {
        select: `EXTENSIBLE SELECT (${list})`,
        extension: `SELECT BASED_ON ${base} WITH (${list})`,
        enumeration: 'ENUMERATION OF (x)',
        defined: `LIST OF ${at(['REAL', ...earlier], members[0]!)}`,
      };
      return `TYPE ${typeNames[index]} = ${underlying[kind]}; END_TYPE;`;
    });
    return `SCHEMA base; ENTITY imported; END_ENTITY; ENTITY other; END_ENTITY; TYPE open = EXTENSIBLE SELECT; END_TYPE; END_SCHEMA;
      SCHEMA s; USE FROM base; ${[...typeTexts, ...entityTexts].join('\n')} END_SCHEMA;`.replace(/\s+/g, ' ');
  });
