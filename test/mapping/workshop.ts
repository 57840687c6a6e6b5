import { finish } from '../../src/dataset/work.ts';
import { compile } from '../../src/express/compile.ts';
import { CONVERTERS } from '../../src/library/mapping-converters.ts';
import { MappingCatalog } from '../../src/mapping/catalog.ts';
import { mapDataset } from '../../src/mapping/map.ts';
import { otherSide } from '../../src/mapping/side.ts';
import { datasetOf } from '../library/bundled.ts';
import { linesOf, messagesOf } from './population.ts';

/** A small pair of schemas that has nothing to do with the library's. */
export const workshop = compile([
  {
    name: 'workshop.exp',
    text: `
      SCHEMA shop_arm;
        ENTITY Tool; name : STRING; maker : OPTIONAL STRING; END_ENTITY;
        ENTITY Drill SUBTYPE OF (Tool); speed : INTEGER; END_ENTITY;
        ENTITY Kit; name : STRING; tools : LIST [0:?] OF Tool; END_ENTITY;
      END_SCHEMA;
      SCHEMA stock_arm;
        ENTITY Item; name : STRING; motor : OPTIONAL Motor; END_ENTITY;
        ENTITY Motor; rating : STRING; END_ENTITY;
        ENTITY Spare; item : Item; motor : Motor; END_ENTITY;
      END_SCHEMA;
      SCHEMA shop_mim;
        TYPE tagged = EXTENSIBLE SELECT; END_TYPE;
        TYPE tagged_thing = SELECT BASED_ON tagged WITH (thing); END_TYPE;
        TYPE grade = ENUMERATION OF (light, heavy); END_TYPE;
        ENTITY thing; name : STRING; kind : STRING; shelf : shelf; DERIVE code : STRING := name; END_ENTITY;
        ENTITY machine SUBTYPE OF (thing); rating : STRING; grade : OPTIONAL grade; END_ENTITY;
        ENTITY shelf; label : STRING; END_ENTITY;
        ENTITY tag; role : tag_role; text : STRING; items : SET [1:?] OF tagged; END_ENTITY;
        ENTITY tag_role; name : STRING; END_ENTITY;
        ENTITY link; whole : thing; part : thing; position : INTEGER; END_ENTITY;
        ENTITY pair; things : LIST [2:2] OF thing; END_ENTITY;
      END_SCHEMA;`,
  },
]);

export const HEAD = 'FORMAT 1; MAPPING shop_arm TO shop_mim;\n';

export const catalogOf = (text: string) =>
  new MappingCatalog([{ name: 'shop.mapping', text }], (name) => workshop.schemaNamed(name), CONVERTERS);

/** The file's errors, as `line:column message`. */
export function errorsOf(text: string) {
  const catalog = catalogOf(text);
  const errors = catalog.faultsOf(catalog.files[0]!).filter(({ severity }) => severity === 'error');
  return errors.map(({ line, column, message }) => `${line}:${column} ${message}`);
}

export function run(text: string, to: 'arm' | 'mim', data: string) {
  const mapping = catalogOf(text).mappingFrom('mim', 'shop_mim')!;
  const result = finish(mapDataset(datasetOf(data, mapping[otherSide(to)].name, workshop), mapping, to));
  return { ...result, lines: linesOf(result.dataset), messages: messagesOf(result) };
}
