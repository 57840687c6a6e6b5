/**
 * Keeps a whole build, so that the app works offline. The page itself comes from the network whenever it can, so a
 * new build shows at the next load. Every other file has its content in its name, and can come from any cache.
 */
export {};

/** Filled in by the build: see vite.config.ts. */
declare const OFFLINE_BUILD: { id: string; files: string[] };

// TypeScript cannot hold the types of a page and of a service worker in one program.
interface LifeEvent extends Event {
  waitUntil(work: Promise<unknown>): void;
}

interface FetchEvent extends Event {
  request: Request;
  respondWith(response: Promise<Response>): void;
}

declare const self: {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'install' | 'activate', listener: (event: LifeEvent) => void): void;
  addEventListener(type: 'fetch', listener: (event: FetchEvent) => void): void;
};

/** A tab that was opened before an update goes on loading the parts of its own build. */
const BUILDS_KEPT = 3;
const NETWORK_PATIENCE = 3000;

const { id, files } = OFFLINE_BUILD;
const { scope } = self.registration;
const cachePrefix = `step-modeler ${scope} `;
const cacheName = cachePrefix + id;

/** All or nothing: if a file fails, the installation does, and the last build stays in service. */
async function install(): Promise<void> {
  const cache = await caches.open(cacheName);
  await cache.addAll([new Request(scope, { cache: 'no-cache' }), ...files]);
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  const earlier = (await caches.keys()).filter((name) => name.startsWith(cachePrefix) && name !== cacheName);
  await Promise.all(earlier.slice(0, 1 - BUILDS_KEPT).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function page(request: Request): Promise<Response> {
  const fresh = fetch(request);
  const patience = new Promise<undefined>((resolve) => setTimeout(resolve, NETWORK_PATIENCE));
  const response = await Promise.race([fresh, patience]).catch(() => undefined);
  if (response && response.status < 500) return response;
  return (await caches.match(scope, { cacheName, ignoreVary: true })) ?? fresh;
}

async function file(request: Request): Promise<Response> {
  const own = await caches.match(request, { cacheName, ignoreVary: true });
  return own ?? (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(activate()));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(scope)) return;
  const path = request.url.slice(scope.length).replace(/[?#].*/s, '');
  if (path === '' || path === 'index.html') event.respondWith(page(request));
  else if (files.includes(path) || path.startsWith('assets/')) event.respondWith(file(request));
});
