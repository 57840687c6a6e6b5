/** Values that a module recommends, or gives as examples, for an attribute that takes any string. */
export interface Recommendation {
  /** Each as `entity.attribute` in lower case, where it is first declared: the ARM's, then the MIM's. */
  attributes: readonly string[];
  /** Each value's meaning. */
  values: Readonly<Record<string, string>>;
}
