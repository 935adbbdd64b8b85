// Goes to the passage that a search result matched, which the address gives after "find=" or "trigger=".

const PASSAGE_ELEMENTS = ":is(p, li, tr, dt, dd, pre, summary, h2, h3, h4, h5, h6, .prints code)";

// The bar stays on top of the page, and hides what is under it.
const BAR_HEIGHT = 64;

function startPlace() {
  showPlace();
  addEventListener("hashchange", showPlace);
}

function showPlace() {
  findOne(".found")?.classList.remove("found");

  const fragment = new URLSearchParams(location.hash.slice(1));
  const element = findQuotedTrigger() ?? findPassage(fragment.get("find"), findAll(`article ${PASSAGE_ELEMENTS}`));
  if (!element) return;

  for (const details of findAll("details")) {
    if (details.contains(element)) details.setAttribute("open", "");
  }
  element.classList.add("found");

  // The level and the first contact stay in sight whenever they can.
  const { top, bottom } = element.getBoundingClientRect();
  const isInSight = top >= BAR_HEIGHT && bottom <= innerHeight;
  if (!isInSight) element.scrollIntoView({ block: "center" });
}

/** The row of the trigger that the caller's words repeated. */
function findQuotedTrigger() {
  const fragment = new URLSearchParams(location.hash.slice(1));
  return findPassage(fragment.get("trigger"), findAll("li[data-trigger]"));
}

/**
 * The element with the least text that has the passage. Undefined if the card has changed since.
 * @param {string | null} passage
 * @param {HTMLElement[]} elements
 */
function findPassage(passage, elements) {
  const wanted = removeLayout(passage ?? "");
  if (wanted === "") return undefined;

  const holders = elements.filter((element) => removeLayout(element.textContent).includes(wanted));
  return holders.sort((a, b) => a.textContent.length - b.textContent.length).at(0);
}

/**
 * Line breaks, and the dots between a table's cells, differ between the index and the page.
 * @param {string} text
 */
function removeLayout(text) {
  return text.replace(/[\s·…]/g, "");
}
