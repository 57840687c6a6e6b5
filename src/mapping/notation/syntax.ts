/** A mapping file as written, before any name in it is looked up. docs/mapping.md describes the format. */
import type { Name } from '../../express/model.ts';
import type { Diagnostic, Severity } from '../../text/diagnostic.ts';
import { positionAt, type Source, type Span } from '../../text/source.ts';

/** The newest format that this program reads. */
export const FORMAT_VERSION = 1;

export interface MappingFile {
  source: Source;
  /** Undefined if the head of the file is missing or of a newer format. Nothing more is read then. */
  schemas: { arm: Name; mim: Name } | undefined;
  shared: Name[];
  paths: PathDefinition[];
  entities: EntityClause[];
  constraints: { arm: Name; mim: Name }[];
  diagnostics: Diagnostic[];
}

/** A fault of the printed standard and its correction, or a point that the standard leaves open. */
export interface MappingNote {
  kind: 'Fix' | 'Choice';
  text: string;
}

export interface PathDefinition {
  name: Name;
  parameters: Name[];
  path: PathSyntax;
}

export interface EntityClause {
  name: Name;
  when: { attribute: Name; is: TermSyntax | Literal } | undefined;
  /** Undefined where the clause only adds attributes to an entity that another clause maps. */
  element: ElementSyntax | undefined;
  attributes: AttributeClause[];
  notes: MappingNote[];
  /** The text after REJECT. */
  rejection?: string;
}

export type ElementSyntax =
  | { kind: 'path'; path: PathSyntax }
  | { kind: 'supertype' | 'subtype'; names: Name[] }
  /** It did not parse, which has been reported. */
  | { kind: 'broken' };

export interface AttributeClause extends Span {
  /** Undefined for DEFAULT. */
  name: Name | undefined;
  choice: Name | undefined;
  /** Empty for IDENTICAL MAPPING. */
  path: PathSyntax;
  converter: Name | undefined;
  notes: MappingNote[];
  /** The text after ASSUME. */
  assumption?: string;
}

export type PathSyntax = PathItemSyntax[];
export type PathItemSyntax = TermSyntax | Sign | Literal | ConstraintSyntax | GroupSyntax | CallSyntax;

/** `name`, `name.attribute`, `name.attribute[i]` or `name.attribute[2]`. */
export interface TermSyntax extends Span {
  kind: 'term';
  name: Name;
  attribute: Name | undefined;
  member: 'i' | number | undefined;
}

export const SIGNS = ['->', '<-', '=>', '<=', '*>', '<*', '='] as const;

export interface Sign extends Span {
  kind: 'sign';
  sign: (typeof SIGNS)[number];
}

export interface Literal extends Span {
  kind: 'literal';
  type: 'string' | 'number' | 'item' | 'self' | 'index';
  /** A string without its quotes, an enumeration item without its dots. */
  value: string;
}

/** `{ }`, `!{ }` and `?{ }`. A preferred constraint is written, but not demanded on reading. */
export interface ConstraintSyntax extends Span {
  kind: 'constraint';
  mode: 'required' | 'forbidden' | 'preferred';
  path: PathSyntax;
}

/** A run of `( )` sections, or of `[ ]` or `< >` sections. */
export interface GroupSyntax extends Span {
  kind: 'alternatives' | 'all';
  sections: PathSyntax[];
  /** Whether a `*` follows the last section. */
  repeat: boolean;
}

/** `@name('text')` */
export interface CallSyntax extends Span {
  kind: 'call';
  name: Name;
  arguments: (TermSyntax | Literal)[];
}

/** Stops the reading or checking of one clause. It is caught there and becomes a diagnostic. */
export class ClauseFault extends Error {
  constructor(
    readonly at: Span,
    message: string,
  ) {
    super(message);
  }
}

export function diagnosticAt(
  source: Source,
  at: Span,
  code: string,
  message: string,
  severity: Severity = 'error',
): Diagnostic {
  return { severity, code, message, file: source.name, ...positionAt(source, at.start) };
}
