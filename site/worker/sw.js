// Keeps one whole build for when the network is gone.
// The network is asked first, so a reader who has one sees the newest card.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

const NETWORK_TIMEOUT_MS = 1500;
const NETWORK_BACKOFF_MS = 20_000;
const MAX_PARALLEL_DOWNLOADS = 6;
const HASH_HEADER = "X-Content-Hash";
const HEADERS_NOT_COPIED = ["Content-Encoding", "Content-Length", "Vary", HASH_HEADER];
const STAMP_ELEMENT = /<span data-stamp>.*?<\/span>/;
const TRAILING_SLASH = /\/$/;

// Several sites can share an origin, and with it the list of caches.
const CACHE_PREFIX = `runcards ${worker.registration.scope} `;
const CACHE_NAME = CACHE_PREFIX + BUILD.version;

/** @type {Map<string, string>} */
const hashesByKey = new Map();
for (const [link, hash] of Object.entries(BUILD.files)) {
  hashesByKey.set(toCacheKey(link), hash);
}

let skipNetworkUntil = 0;

/**
 * All the ways of writing a file's address give the same key.
 * @param {string} link
 */
function toCacheKey(link) {
  const url = new URL(link, worker.registration.scope);
  const key = url.origin + url.pathname.replace(TRAILING_SLASH, "/index.html");

  const version = url.searchParams.get("v");
  const isThemeFile = url.pathname.includes("/theme/");
  return version && isThemeFile ? `${key}?v=${version}` : key;
}

/** @param {string} key */
function isPage(key) {
  return key.endsWith(".html");
}

/**
 * @param {Response} original
 * @param {BodyInit | null} body
 * @param {Record<string, string>} [extraHeaders]
 */
function copyResponse(original, body, extraHeaders = {}) {
  const headers = new Headers(original.headers);
  for (const name of HEADERS_NOT_COPIED) {
    headers.delete(name);
  }
  for (const [name, value] of Object.entries(extraHeaders)) {
    headers.set(name, value);
  }
  return new Response(body, { headers });
}

/**
 * A file that an earlier build has left in a cache needs no download.
 * @param {string} key
 * @param {string} hash
 */
async function reuseOrDownload(key, hash) {
  const cached = await caches.match(key);
  if (cached?.headers.get(HASH_HEADER) !== hash) return download(key, hash);
  if (!isPage(key)) return cached;

  // An unchanged page needs only the new build's time.
  const html = await cached.text();
  return copyResponse(cached, html.replace(STAMP_ELEMENT, BUILD.stamp), { [HASH_HEADER]: hash });
}

/**
 * @param {string} key
 * @param {string} hash
 */
async function download(key, hash) {
  const response = await fetch(key, { cache: "no-cache" });

  // Hosts redirect index.html to its folder. Any other redirect is a sign-in page, not a card.
  const isRedirectedAway = response.redirected && toCacheKey(response.url) !== key;
  if (!response.ok || isRedirectedAway) throw new Error(`${key} answered ${response.status}`);

  const body = await response.blob();
  return copyResponse(response, body, { [HASH_HEADER]: hash });
}

// A failure fails the install, and the last whole copy stays.
async function install() {
  const cache = await caches.open(CACHE_NAME);

  // The loops share one iterator, so each file is taken by one of them.
  const queue = hashesByKey.entries();
  const storeQueuedFiles = async () => {
    for (const [key, hash] of queue) {
      const response = await reuseOrDownload(key, hash);
      await cache.put(key, response);
    }
  };
  const loops = Array.from({ length: MAX_PARALLEL_DOWNLOADS }, storeQueuedFiles);
  await Promise.all(loops);
  await worker.skipWaiting();
}

async function activate() {
  await worker.clients.claim();

  const names = await caches.keys();
  const oldNames = names.filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE_NAME);
  await Promise.all(oldNames.map((name) => caches.delete(name)));
}

/**
 * @param {FetchEvent} event
 * @param {string} key
 */
async function respond(event, key) {
  const cached = await caches.match(key, { cacheName: CACHE_NAME });
  if (!cached) return fetch(event.request);

  // A link with a version always has the same content.
  if (key.includes("?v=")) return cached;

  const response = await tryNetwork(event, key);
  return response ?? copyResponse(cached, cached.body, { "Server-Timing": "saved-copy" });
}

/**
 * Undefined when the network or the server fails.
 * @param {FetchEvent} event
 * @param {string} key
 */
async function tryNetwork(event, key) {
  if (Date.now() < skipNetworkUntil) return undefined;

  const timeout = new AbortController();
  const timer = setTimeout(() => timeout.abort(), NETWORK_TIMEOUT_MS);
  try {
    const response = await fetch(event.request.url, {
      cache: "no-cache",
      redirect: event.request.redirect,
      signal: timeout.signal,
    });
    if (response.status >= 500) return undefined;
    if (!response.ok || response.redirected) return response;

    const body = await response.blob();
    if (isPage(key)) {
      const html = await body.text();
      const isFromNewerBuild = !html.includes(BUILD.stamp);
      if (isFromNewerBuild) event.waitUntil(store(key, copyResponse(response, body)));
    }
    return copyResponse(response, body);
  } catch {
    // A network that hangs is worse than none, so after one time-out it is left alone for a while.
    if (timeout.signal.aborted) skipNetworkUntil = Date.now() + NETWORK_BACKOFF_MS;
    return undefined;
  } finally {
    clearTimeout(timer);
  }
}

/**
 * @param {string} key
 * @param {Response} response
 */
async function store(key, response) {
  const cache = await caches.open(CACHE_NAME);
  await cache.put(key, response);
}

/** @param {FetchEvent} event */
function handleFetch(event) {
  if (event.request.method !== "GET") return;

  const key = toCacheKey(event.request.url);
  if (hashesByKey.has(key)) {
    event.respondWith(respond(event, key));
  } else if (hashesByKey.has(`${key}/index.html`)) {
    // A page's relative links need its folder's address to end with a slash.
    event.respondWith(Response.redirect(`${key}/`));
  }
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", handleFetch);
