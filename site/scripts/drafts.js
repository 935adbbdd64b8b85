// What has been typed and not yet sent.
// It outlasts a refresh of its part of the page, a reload and a lost connection.

const DRAFTS_KEY = `runcards:drafts:${location.pathname}`;

/** @type {Record<string, string>} By field id. */
let drafts = {};

/**
 * Whether an element is a field whose text is kept as a draft.
 * @param {unknown} element
 * @returns {element is HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement}
 */
function isDraftField(element) {
  const isFormField =
    element instanceof HTMLInputElement ||
    element instanceof HTMLTextAreaElement ||
    element instanceof HTMLSelectElement;
  if (!isFormField) return false;

  return element.id !== "" && element.closest("[data-sends]") !== null;
}

/** @param {Element} field */
function hasDraft(field) {
  return field.id in drafts;
}

function loadDrafts() {
  try {
    drafts = JSON.parse(sessionStorage.getItem(DRAFTS_KEY) ?? "{}");
  } catch {
    // Start with none.
  }
}

// Session storage gives each tab its own.
function storeDrafts() {
  try {
    sessionStorage.setItem(DRAFTS_KEY, JSON.stringify(drafts));
  } catch {
    // They then last as long as the page.
  }
}

/** @param {ParentNode} scope */
function restoreDrafts(scope) {
  for (const field of findAll("input, textarea, select", scope)) {
    if (isDraftField(field) && hasDraft(field)) field.value = drafts[field.id];
  }
}

/**
 * @param {HTMLFormElement} form
 * @param {Record<string, string>} sentDrafts The drafts when the form was sent. What was typed since is kept.
 */
function forgetDrafts(form, sentDrafts = drafts) {
  for (const field of form.elements) {
    const isUnchanged = drafts[field.id] === sentDrafts[field.id];
    if (isUnchanged) delete drafts[field.id];
  }
  storeDrafts();
}

function openDetailsWithDrafts() {
  for (const id of Object.keys(drafts)) {
    const details = document.getElementById(id)?.closest("details");
    details?.setAttribute("open", "");
  }
}

function startDrafts() {
  loadDrafts();
  restoreDrafts(document);
  openDetailsWithDrafts();

  document.addEventListener("input", (event) => {
    const field = event.target;
    if (!isDraftField(field)) return;

    drafts[field.id] = field.value;
    storeDrafts();
  });
}
