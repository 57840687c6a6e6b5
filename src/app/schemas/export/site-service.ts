/** The model worker's part in exporting a documentation site. The code that writes sites is loaded on first use. */
import { strToU8, zipSync } from 'fflate';
import { figureLevelsOf, siteOf, siteSubjectOf, type SiteFigure, type SiteSubject } from '../../../site/index.ts';
import { catalogOf } from '../../mapping/model/index.ts';
import { currentCompilation } from '../../worker/compilation.ts';

export interface SiteDiagram {
  schema: string;
  level: SiteFigure['level'];
}

export interface SiteArchive {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

function subjectNamed(name: string): SiteSubject {
  const compilation = currentCompilation();
  const schema = compilation.schemaNamed(name);
  if (!schema) throw new Error(`There is no schema ${name}.`);
  return siteSubjectOf(compilation, schema, catalogOf(compilation));
}

/** The diagrams that the site needs. The page lays them out, since it has the layout worker and the arrangements. */
export function siteDiagrams(name: string): SiteDiagram[] {
  return subjectNamed(name).schemas.flatMap((schema) =>
    figureLevelsOf(schema).map((level) => ({ schema: schema.name, level })),
  );
}

export async function siteArchive(name: string, figures: SiteFigure[]): Promise<SiteArchive> {
  const subject = subjectNamed(name);
  const files = [...(await siteOf(subject, figures))].map(([path, text]) => [path, strToU8(text)] as const);
  const bytes = zipSync(Object.fromEntries(files), { level: 3 }) as Uint8Array<ArrayBuffer>;
  return { name: `${subject.title.replaceAll(' ', '_')}-site.zip`, bytes };
}
