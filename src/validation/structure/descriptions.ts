/** Types and values in words, for messages. */
import type { Dataset } from '../../dataset/dataset.ts';
import { isAggregate, type Value } from '../../dataset/value.ts';
import type { DefinedType, SimpleTypeName, Type } from '../../express/model.ts';
import { printType, type Spelling } from '../../express/print.ts';
import { constructedTypeOf, fundamentalTypeOf } from '../../express/types.ts';
import type { SchemaView } from '../../express/view.ts';
import { quoted } from '../evaluator/trace.ts';
import { series, withArticle } from '../wording.ts';

const SIMPLE_TYPES: Record<SimpleTypeName, string> = {
  BINARY: 'a BINARY',
  BOOLEAN: 'a BOOLEAN (.T. or .F.)',
  INTEGER: 'an INTEGER',
  LOGICAL: 'a LOGICAL (.T., .F. or .U.)',
  NUMBER: 'a NUMBER',
  REAL: 'a REAL',
  STRING: 'a STRING',
};

/** Completes "must be …". */
export function describeType(type: Type, view: SchemaView): string {
  const fundamental = fundamentalTypeOf(type);
  if (fundamental.kind === 'simple') return SIMPLE_TYPES[fundamental.name];
  const target = fundamental.kind === 'named' ? fundamental.reference.target : undefined;
  if (target?.kind === 'type') return describeConstructed(target, view);
  const name: Spelling['name'] = ({ target: named, text }) =>
    named?.kind === 'entity' || named?.kind === 'type' ? view.nameOf(named) : text;
  return withArticle(printType(fundamental, { name }));
}

export function describeConstructed(type: DefinedType, view: SchemaView): string {
  const { entities, types } = view.choicesOf(type);
  const options =
    constructedTypeOf(type)?.underlying.kind === 'select'
      ? [...entities, ...types].map((choice) => view.nameOf(choice))
      : view.itemsOf(type).map((item) => `.${item.key.toUpperCase()}.`);
  return `${withArticle(view.nameOf(type))} (${series(options, 'or') || `which ${view.name} leaves empty`})`;
}

/** Completes "but …". */
export function describeValue(value: Value, dataset: Dataset): string {
  if (value === null) return 'is unset';
  if (typeof value === 'string') return `is the string ${quoted(value)}`;
  if (typeof value === 'number') return `is the real number ${value}`;
  if (isAggregate(value)) return 'is an aggregate';
  switch (value.kind) {
    case 'integer':
      return `is the integer ${value.digits ?? value.value}`;
    case 'reference': {
      const type = dataset.typeOf(value.id);
      return type ? `#${value.id} is ${withArticle(type.name)}` : `is the reference #${value.id}`;
    }
    case 'enumeration':
      return `is .${value.item}.`;
    case 'typed':
      return `is written as ${value.type}(…)`;
    case 'binary':
      return 'is a binary';
    case 'derived':
      return 'is *, which only stands for a derived attribute';
    case 'verbatim':
      return `is ${value.text}`;
  }
}
