// Keeps one whole build for when the network is gone. The network is asked first, so a reader who has one sees the newest card.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

const PATIENCE = 1500;
const REST_AFTER_TIMEOUT = 20_000;
const DOWNLOADS_AT_ONCE = 6;
const HASH_HEADER = "X-Content-Hash";

// Several sites can share an origin, and with it the list of caches.
const PREFIX = `runcards ${worker.registration.scope} `;
const CACHE = PREFIX + BUILD.version;
const FILES = new Map(Object.entries(BUILD.files).map(([link, hash]) => [keyOf(link), hash]));

let restingUntil = 0;

/**
 * One key for each way of writing a file's address.
 * @param {string} link
 */
function keyOf(link) {
  const url = new URL(link, worker.registration.scope);
  const version = url.searchParams.get("v");
  return (
    url.origin +
    url.pathname.replace(/\/$/, "/index.html") +
    (version && url.pathname.includes("/theme/") ? `?v=${version}` : "")
  );
}

/**
 * @param {BodyInit | null} body
 * @param {Response} original
 * @param {Record<string, string>} headers
 */
function copyOf(body, original, headers) {
  const kept = new Headers(original.headers);
  for (const name of ["Content-Encoding", "Content-Length", "Vary", HASH_HEADER]) kept.delete(name);
  for (const [name, value] of Object.entries(headers)) kept.set(name, value);
  return new Response(body, { headers: kept });
}

/**
 * @param {string} key
 * @param {string} hash
 */
async function obtain(key, hash) {
  const kept = await caches.match(key);
  if (kept?.headers.get(HASH_HEADER) === hash) {
    // An unchanged page needs no download, only the new build's time.
    return key.endsWith(".html")
      ? copyOf((await kept.text()).replace(/<span data-stamp>.*?<\/span>/, BUILD.stamp), kept, { [HASH_HEADER]: hash })
      : kept;
  }
  const response = await fetch(key, { cache: "no-cache" });

  // Hosts redirect index.html to its folder. Any other redirect is a sign-in page, not a card.
  if (!response.ok || (response.redirected && keyOf(response.url) !== key))
    throw new Error(`${key} answered ${response.status}`);
  return copyOf(await response.blob(), response, { [HASH_HEADER]: hash });
}

// A failure fails the install, and the last whole copy stays.
async function install() {
  const cache = await caches.open(CACHE);
  const queue = FILES.entries();
  await Promise.all(
    Array.from({ length: DOWNLOADS_AT_ONCE }, async () => {
      for (const [key, hash] of queue) await cache.put(key, await obtain(key, hash));
    }),
  );
  await worker.skipWaiting();
}

async function activate() {
  await worker.clients.claim();
  await Promise.all(
    (await caches.keys())
      .filter((name) => name.startsWith(PREFIX) && name !== CACHE)
      .map((name) => caches.delete(name)),
  );
}

/**
 * @param {FetchEvent} event
 * @param {string} key
 */
async function answer(event, key) {
  const kept = await caches.match(key, { cacheName: CACHE });
  if (!kept) return fetch(event.request);
  if (key.includes("?v=")) return kept;

  const savedCopy = () => copyOf(kept.body, kept, { "Server-Timing": "saved-copy" });
  if (Date.now() < restingUntil) return savedCopy();

  // A network that hangs is worse than none, so after one time-out it is left alone for a while.
  const timeout = new AbortController();
  const timer = setTimeout(() => timeout.abort(), PATIENCE);
  try {
    const response = await fetch(event.request.url, {
      cache: "no-cache",
      redirect: event.request.redirect,
      signal: timeout.signal,
    });
    if (response.status >= 500) return savedCopy();
    if (!response.ok || response.redirected) return response;

    const body = await response.blob();
    const isNewer = key.endsWith(".html") ? !(await body.text()).includes(BUILD.stamp) : false;
    if (isNewer) event.waitUntil(caches.open(CACHE).then((cache) => cache.put(key, copyOf(body, response, {}))));
    return copyOf(body, response, {});
  } catch {
    if (timeout.signal.aborted) restingUntil = Date.now() + REST_AFTER_TIMEOUT;
    return savedCopy();
  } finally {
    clearTimeout(timer);
  }
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  if (event.request.method !== "GET") return;
  const key = keyOf(event.request.url);
  if (FILES.has(key)) event.respondWith(answer(event, key));
  else if (FILES.has(`${key}/index.html`)) event.respondWith(Response.redirect(`${key}/`));
});
