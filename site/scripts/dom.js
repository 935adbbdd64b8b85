// Small DOM tools. Text only ever enters a page as a text node.

/**
 * @param {string} selector
 * @param {ParentNode} [scope]
 * @returns {HTMLElement[]}
 */
function all(selector, scope = document) {
  return [...scope.querySelectorAll(selector)].filter((found) => found instanceof HTMLElement);
}

/**
 * @param {string} selector
 * @param {ParentNode} [scope]
 * @returns {HTMLElement | null}
 */
function one(selector, scope = document) {
  return scope.querySelector(selector);
}

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
function make(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** @param {...(string | false | undefined)} parts */
function dotted(...parts) {
  return parts.filter(Boolean).join(" · ");
}

/** The way from this page to the site's root. */
function siteRoot() {
  return document.documentElement.dataset.root ?? "";
}

/** @param {() => void} start */
function whenReady(start) {
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
  else start();
}

/**
 * Runs now, as time passes, and when a phone wakes.
 * @param {() => void} refresh
 */
function keepCurrent(refresh) {
  refresh();
  setInterval(refresh, 15_000);
  document.addEventListener("visibilitychange", refresh);
}

/** Storage can be switched off or full; the page works without it. */
const memory = {
  /** @param {string} key */
  get(key) {
    try {
      return localStorage.getItem(`runcards:${key}`);
    } catch {
      return null;
    }
  },
  /**
   * @param {string} key
   * @param {string} value
   */
  set(key, value) {
    try {
      localStorage.setItem(`runcards:${key}`, value);
    } catch {
      // The value then lasts as long as the page.
    }
  },
};
