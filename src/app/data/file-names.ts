/** The last extension, together with the one before it in a name such as `part.stp.gz`. */
const EXTENSION = /(?:\.(?:stp|step|p21|ifc|json)(?=\.(?:gz|zip)$))?\.[a-z][a-z0-9]{0,6}$/i;

/** With its dot, and in the file's own letter case. Empty if the name has none. */
export function extensionOf(file: string): string {
  return EXTENSION.exec(file)?.[0] ?? '';
}

/** The file's name without its folders and its extension. */
export function stemOf(file: string): string {
  return file.slice(file.lastIndexOf('/') + 1).replace(EXTENSION, '');
}
