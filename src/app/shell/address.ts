/** The view, as the address holds it: `#/WORKSPACE/PATH…?NAME=VALUE&…`. Addresses are public: see docs/schemas.md. */
export interface Address {
  workspace: WorkspaceName;
  path: readonly string[];
  /** An undefined value is left out. */
  query: Readonly<Record<string, string | undefined>>;
}

export const WORKSPACE_NAMES = ['schemas', 'data', 'mapping'] as const;
export type WorkspaceName = (typeof WORKSPACE_NAMES)[number];

/** Anything that is no address of the app is the first workspace's start. */
export function parseAddress(hash: string): Address {
  const [, route = '', search = ''] = /^#?([^?]*)\??(.*)$/s.exec(hash)!;
  const [first, ...path] = route.split('/').filter(Boolean).map(decode);
  const workspace = WORKSPACE_NAMES.find((name) => name === first);
  if (!workspace) return { workspace: 'schemas', path: [], query: {} };
  return { workspace, path, query: Object.fromEntries(new URLSearchParams(search)) };
}

export function hrefOf({ workspace, path, query }: Address): string {
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${encode(value)}`,
  );
  return `#/${[workspace, ...path].map(encode).join('/')}${pairs.length > 0 ? '?' : ''}${pairs.join('&')}`;
}

/** Commas and colons stay, so that lists and qualified names can be read. */
function encode(text: string): string {
  return encodeURIComponent(text).replaceAll('%2C', ',').replaceAll('%3A', ':');
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
