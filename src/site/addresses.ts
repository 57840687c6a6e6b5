import type { Subject } from '../diagram/model.ts';
import type { Entry } from '../documentation/schema/entry.ts';
import { link, type HtmlContent } from './markup.ts';

/** The id of a declaration or attribute in the site is its names in lower case, joined by dots. A schema's is `schema-name`. */
export function anchorOf({ schema, name, attribute }: Subject): string {
  return (name === undefined ? `schema-${schema}` : [schema, name, attribute].filter(Boolean).join('.')).toLowerCase();
}

export interface CrossReference {
  href: string;
  text: string;
}

/** Where everything is in the site. It is filled in before any page is written, so that pages can link forwards. */
export class Addresses {
  /** The file that documents each schema, declaration and attribute, by anchor. */
  readonly documented = new Map<string, { file: string; entry: Entry; description: string | undefined }>();
  /** The figure that defines a declaration, by anchor. */
  readonly figures = new Map<string, CrossReference>();
  /** The clauses of the mapping that a declaration takes part in, by anchor. */
  readonly mappings = new Map<string, CrossReference[]>();

  has(subject: Subject): boolean {
    return this.documented.has(anchorOf(subject));
  }

  /** Undefined for something that the site does not document. */
  hrefOf(subject: Subject | undefined): string | undefined {
    const anchor = subject ? anchorOf(subject) : '';
    const file = this.documented.get(anchor)?.file;
    return file && `${file}#${anchor}`;
  }

  linkTo(subject: Subject): HtmlContent {
    const { schema, name = schema, attribute } = subject;
    return link(this.hrefOf(subject), attribute ? `${name}.${attribute}` : name);
  }
}
