// The site's one service worker. It answers from a cache, so that the site works offline, and adds the headers that
// a static host does not send. It imports nothing: the build puts `RELEASE` in front of it and writes it as sw.js.

/** What a page tells the worker once it has shown its first result. */
export interface Settled {
  /** The URL of one of the page's scripts, which tells its release. */
  script: string;
}

// TypeScript's library for service workers cannot be loaded beside the one for pages, so here is the part in use.
interface Lasting {
  waitUntil(work: Promise<unknown>): void;
}
interface Events {
  install: Lasting;
  activate: Lasting;
  message: Lasting & { data: Settled; ports: MessagePort[] };
  fetch: Lasting & { request: Request; respondWith(response: Promise<Response>): void };
}
declare const self: {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void>; matchAll(filter: { type: "window" }): Promise<unknown[]> };
  skipWaiting(): Promise<void>;
  addEventListener<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void): void;
};
declare const RELEASE: { version: string; files: string[]; headers: Record<string, string> };

const SCOPE = self.registration.scope;
// Other sites, and other copies of this one, may share the origin and so its caches.
const CACHE_PREFIX = `submax ${SCOPE} `;
const CACHE = CACHE_PREFIX + RELEASE.version;

/** One address for each file: the page is asked for as its folder, since some hosts redirect index.html there. */
function address(url: string) {
  const { origin, pathname } = new URL(url, SCOPE);
  return origin + pathname.replace(/\/index\.html$/, "/");
}

const FILES = new Set(RELEASE.files.map(address));

/** The build names these after their content, so a copy from any release is the right one. */
const isImmutable = (file: string) => file.startsWith(`${SCOPE}assets/`);

/** Storage may be blocked or full; the site then works from the network. */
const ignore = () => undefined;

const stored = (file: string) => caches.match(file, { cacheName: CACHE, ignoreVary: true }).catch(ignore);

const store = (file: string, response: Response) =>
  caches
    .open(CACHE)
    .then((cache) => cache.put(file, response))
    .then(
      () => true,
      () => false,
    );

async function obtain(file: string) {
  if (!isImmutable(file)) return fetch(file, { cache: "no-cache" });
  return (await caches.match(file, { ignoreVary: true }).catch(ignore)) ?? fetch(file);
}

/** Stores every file of this release, and tells whether there was room. It fails if one cannot be had. */
async function storeRelease() {
  const results = [...FILES].map(async (file) => {
    if (await stored(file)) return true;
    const response = await obtain(file);
    if (!response.ok) throw new Error(`${file} answered ${response.status}`);
    return store(file, response);
  });
  return (await Promise.all(results)).every(Boolean);
}

/** An open page of an older release may yet load a chunk that the host no longer has, so its files stay until then. */
async function dropOlderReleases({ script }: Settled) {
  const pages = await self.clients.matchAll({ type: "window" });
  const isUpdating = self.registration.installing ?? self.registration.waiting;
  if (pages.length > 1 || isUpdating || !FILES.has(address(script))) return;
  const older = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
}

async function answer(file: string, event: Lasting) {
  let response = await stored(file);
  if (!response) {
    response = await obtain(file);
    if (response.ok) event.waitUntil(store(file, response.clone()));
  }
  const headers = new Headers(response.headers);
  for (const [name, value] of Object.entries(RELEASE.headers)) headers.set(name, value);
  return new Response(response.body, { status: response.status, statusText: response.statusText, headers });
}

// The first worker takes over at once, as the page is waiting for its headers, and stores the rest later.
// An update takes over only when it is whole.
self.addEventListener("install", (event) => {
  const whole = self.registration.active ? storeRelease() : Promise.resolve();
  event.waitUntil(whole.then(() => self.skipWaiting()));
});

self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("message", (event) => {
  const tidied = dropOlderReleases(event.data).catch(ignore);
  const isOffline = tidied.then(storeRelease).catch(() => false);
  event.waitUntil(isOffline.then((whole) => event.ports[0]?.postMessage(whole)));
});

self.addEventListener("fetch", (event) => {
  const file = address(event.request.url);
  if (event.request.method === "GET" && (FILES.has(file) || isImmutable(file))) event.respondWith(answer(file, event));
});
