// What has been typed and not yet sent. It outlasts a refresh of its part of the page, a reload and a lost connection.

const DRAFTS_KEY = `runcards:drafts:${location.pathname}`;

/** @type {Record<string, string>} By field id. */
let drafts = {};

/**
 * @param {unknown} element
 * @returns {element is HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement}
 */
function isField(element) {
  return (
    (element instanceof HTMLInputElement ||
      element instanceof HTMLTextAreaElement ||
      element instanceof HTMLSelectElement) &&
    element.id !== "" &&
    element.closest("[data-sends]") !== null
  );
}

// Each tab keeps its own.
function storeDrafts() {
  try {
    sessionStorage.setItem(DRAFTS_KEY, JSON.stringify(drafts));
  } catch {
    // They then last as long as the page.
  }
}

/** @param {ParentNode} scope */
function restoreDrafts(scope) {
  for (const field of all("input, textarea, select", scope)) {
    if (isField(field) && field.id in drafts) field.value = drafts[field.id];
  }
}

/**
 * @param {HTMLFormElement} form
 * @param {Record<string, string>} sent The drafts as they were when it was sent. What was typed since is kept.
 */
function forgetDrafts(form, sent = drafts) {
  for (const { id } of form.elements) if (drafts[id] === sent[id]) delete drafts[id];
  storeDrafts();
}

function startDrafts() {
  try {
    drafts = JSON.parse(sessionStorage.getItem(DRAFTS_KEY) ?? "{}");
  } catch {
    // Start with none.
  }
  restoreDrafts(document);
  for (const id of Object.keys(drafts)) document.getElementById(id)?.closest("details")?.setAttribute("open", "");
  document.addEventListener("input", ({ target }) => {
    if (!isField(target)) return;
    drafts[target.id] = target.value;
    storeDrafts();
  });
}
