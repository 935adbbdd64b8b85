// Small DOM tools. Text only ever enters a page as a text node.

const REFRESH_INTERVAL_MS = 15_000;

/**
 * @param {string} selector
 * @param {ParentNode} [scope]
 * @returns {HTMLElement[]}
 */
function findAll(selector, scope = document) {
  const elements = [...scope.querySelectorAll(selector)];
  return elements.filter((element) => element instanceof HTMLElement);
}

/**
 * @param {string} selector
 * @param {ParentNode} [scope]
 * @returns {HTMLElement | null}
 */
function findOne(selector, scope = document) {
  return scope.querySelector(selector);
}

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
function createElement(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, value);
  }
  element.append(...children);
  return element;
}

/** @param {string} html */
function parsePage(html) {
  return new DOMParser().parseFromString(html, "text/html");
}

/**
 * The body that the browser would send for a form.
 * @param {FormData} formData
 */
function encodeForm(formData) {
  const body = new URLSearchParams();
  for (const [name, value] of formData) {
    body.append(name, String(value));
  }
  return body;
}

/**
 * Leaves out the parts that are empty.
 * @param {...(string | undefined)} parts
 */
function joinWithDots(...parts) {
  return parts.filter(Boolean).join(" · ");
}

/** The relative path from this page to the site's root. */
function siteRoot() {
  return document.documentElement.dataset.root ?? "";
}

/**
 * The same with and without its file's name.
 * @param {string} path
 */
function toPagePath(path) {
  return path.replace(/index\.html$/, "");
}

function createIdempotencyKey() {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/** @param {() => void} start */
function whenReady(start) {
  if (document.readyState === "loading") {
    document.addEventListener("DOMContentLoaded", start);
  } else {
    start();
  }
}

/**
 * Runs as time passes, and when a phone wakes.
 * @param {() => void} refresh
 */
function scheduleRefresh(refresh) {
  setInterval(refresh, REFRESH_INTERVAL_MS);
  document.addEventListener("visibilitychange", refresh);
}

/**
 * Runs now, and then on the schedule.
 * @param {() => void} refresh
 */
function keepCurrent(refresh) {
  refresh();
  scheduleRefresh(refresh);
}

/**
 * Storage can be switched off or full; the page works without it.
 * @param {string} key
 */
function readStored(key) {
  try {
    return localStorage.getItem(`runcards:${key}`);
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {string} value
 */
function writeStored(key, value) {
  try {
    localStorage.setItem(`runcards:${key}`, value);
  } catch {
    // The value then lasts as long as the page.
  }
}
