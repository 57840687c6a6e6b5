import { readdirSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import { storedFileAt, storeIndex } from './store/offer.ts';

export const LOOPBACK = '127.0.0.1';

/** A page of another site can point its own name at this address, but its requests then carry that name. */
const LOOPBACK_HOST = /^(127(\.\d{1,3}){3}|\[::1\]|([\w-]+\.)*localhost)(:\d+)?$/i;

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.exp': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ico': 'image/x-icon',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
};

/**
 * Serves the files that are in `folder` now, and the user's store, on the loopback address. A request is only ever looked
 * up in a list of files, so no spelling of a path leads to another file.
 */
export function serveFolder(folder: string, port: number): Promise<Server> {
  const files = new Map([...filesIn(folder, '/'), ['/', join(folder, 'index.html')]]);
  const policy = policyOf(readFileSync(files.get('/')!, 'utf8'));
  const server = createServer((request, response) => {
    response.setHeader('Content-Security-Policy', policy);
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('Referrer-Policy', 'no-referrer');
    response.setHeader('Cross-Origin-Resource-Policy', 'same-origin');
    respond(files, request, response).catch(() => response.writeHead(500).end());
  });
  return new Promise((resolve, reject) => server.once('error', reject).listen(port, LOOPBACK, () => resolve(server)));
}

async function respond(
  files: ReadonlyMap<string, string>,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const plain = { 'Content-Type': MEDIA_TYPES['.txt']! };
  if (request.method !== 'GET' && request.method !== 'HEAD')
    return void response.writeHead(405, { ...plain, Allow: 'GET, HEAD' }).end('Only GET and HEAD are allowed\n');
  if (!LOOPBACK_HOST.test(request.headers.host ?? ''))
    return void response.writeHead(403, plain).end(`Open the app at ${LOOPBACK} or localhost\n`);
  const address = request.url!.replace(/\?.*/, '');
  if (address === '/store/index.json') {
    const index = JSON.stringify(storeIndex());
    return void response.writeHead(200, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' }).end(index);
  }
  const file = address.startsWith('/store/') ? storedFileAt(address) : files.get(address);
  const content = file && (await readFile(file).catch(() => undefined));
  if (!content) return void response.writeHead(404, plain).end('Not found\n');
  response.writeHead(200, {
    'Content-Type': MEDIA_TYPES[extname(file)] ?? 'application/octet-stream',
    'Content-Length': content.length,
    // The names of assets hold a hash of their content.
    'Cache-Control': address.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache',
  });
  response.end(content);
}

/** Each address with its file. Links and hidden files are left out. */
function filesIn(folder: string, prefix: string): [address: string, file: string][] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry): [string, string][] => {
    if (entry.name.startsWith('.')) return [];
    const [address, path] = [prefix + encodeURI(entry.name), join(folder, entry.name)];
    if (entry.isDirectory()) return filesIn(path, `${address}/`);
    return entry.isFile() ? [[address, path]] : [];
  });
}

/** The page carries its own policy. As a header it also binds the workers, and can forbid framing. */
function policyOf(page: string): string {
  const declared = /http-equiv="Content-Security-Policy"\s+content="([^"]*)"/.exec(page)?.[1];
  return `${declared?.replaceAll('&#39;', "'") ?? "default-src 'self'"}; frame-ancestors 'none'`;
}
