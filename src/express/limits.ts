/** These keep every recursive pass over a schema within the stack. Published schemas stay far below them. */
export const SCHEMA_LIMITS = {
  /** Brackets, statements, aggregate types and declarations inside one another. */
  nesting: 100,
  /** Operators and qualifiers in one expression. */
  operators: 1500,
  /** Supertypes of one entity, direct or not. */
  supertypes: 500,
} as const;
