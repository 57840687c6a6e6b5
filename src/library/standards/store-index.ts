/** What `serve` tells the app of the user's store, at `store/index.json`. */
export interface StoreIndex {
  readonly version: 1;
  readonly sets: readonly OfferedSet[];
}

export interface OfferedSet {
  /** The name in the store, such as `ap214e3`. */
  readonly name: string;
  /** In plain words, such as `AP214 edition 3`. */
  readonly title: string;
  /** A hash of the files' content. */
  readonly digest: string;
  /** `edition` is the id of a `PublishedEdition`. */
  readonly schemas: readonly { readonly name: string; readonly edition: string | null; readonly entities: number }[];
  /** `url` is relative to the app's address, and gives UTF-8 text. */
  readonly files: readonly { readonly name: string; readonly size: number; readonly url: string }[];
}
