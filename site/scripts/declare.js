// A card's Declare button. It is a link to the server's form, which is given the searched words and the system.
// On the hosted site, a MIM who has searched declares with that one tap.

const SEARCH_LIFETIME_MS = 30 * MINUTE;
const MAX_TITLE_LENGTH = 300;

// More than this is a pasted ticket, which the form gives a chance to cut down.
const MAX_LENGTH_FOR_ONE_TAP = 120;

/**
 * Keeps the words for the page that a result leads to. They are not put in its address, which gets passed around.
 * @param {string} words
 * @param {HTMLAnchorElement} link
 */
function rememberSearch(words, link) {
  try {
    sessionStorage.setItem("runcards:search", JSON.stringify({ words, path: link.pathname, at: Date.now() }));
  } catch {
    // The form then asks for a title.
  }
}

/** The words that led to this page; empty if none did. */
function recallSearch() {
  try {
    /** @type {{words: string, path: string, at: number} | null} */
    const search = JSON.parse(sessionStorage.getItem("runcards:search") ?? "null");
    const isForThisPage = search && toPagePath(search.path) === toPagePath(location.pathname);
    if (!isForThisPage || Date.now() - search.at > SEARCH_LIFETIME_MS) return "";

    const characters = [...search.words.trim()];
    return characters.slice(0, MAX_TITLE_LENGTH).join("");
  } catch {
    return "";
  }
}

/**
 * The fields of a new incident. The server knows the card's level, but not a trigger that was searched for.
 * @param {HTMLElement} button
 */
function describeNewIncident(button) {
  const { agency, card } = button.dataset;
  const level = Number(findOne("#_dispatch .alarm")?.dataset.level);
  const fields = {
    agency: card ? undefined : agency,
    system: card ? undefined : findChosenSystemRow()?.dataset.system,
    runCardId: card,
    title: recallSearch(),
    severity: findQuotedTrigger() ? SEVERITIES[level] : undefined,
  };
  return Object.fromEntries(Object.entries(fields).flatMap(([name, value]) => (value ? [[name, value]] : [])));
}

/** @param {HTMLAnchorElement} button */
function updateDeclareButton(button) {
  const fields = describeNewIncident(button);
  button.search = new URLSearchParams(fields).toString();
  findOne(".quiet", button)?.replaceChildren(fields.title ?? "");
}

/**
 * Any trouble, such as a field that the organisation requires, leads to the form.
 * @param {HTMLAnchorElement} button
 * @param {string} idempotencyKey The same for every tap, so that two make one incident.
 */
async function declareNow(button, idempotencyKey) {
  button.setAttribute("aria-busy", "true");
  const response = await sendJson("POST", "incidents", describeNewIncident(button), idempotencyKey);
  if (!response?.ok) {
    location.assign(button.href);
    return;
  }

  /** @type {{key: string}} */
  const incident = await response.json();
  button.removeAttribute("data-one-tap");
  await shareOwnTicks();
  location.assign(`${siteRoot()}console/incidents/${incident.key}`);
}

function startDeclare() {
  const button = findOne("#_declare:not(.preview *)");
  if (!(button instanceof HTMLAnchorElement)) return;

  const refresh = () => updateDeclareButton(button);
  refresh();
  addEventListener("hashchange", refresh);
  addEventListener("pageshow", () => {
    button.removeAttribute("aria-busy");
    refresh();
  });

  const idempotencyKey = createIdempotencyKey();
  button.addEventListener("click", (event) => {
    if (button.hasAttribute("aria-busy")) {
      event.preventDefault();
      return;
    }

    refresh();
    const words = recallSearch();
    const isOneTap = button.hasAttribute("data-one-tap") && words !== "" && words.length <= MAX_LENGTH_FOR_ONE_TAP;
    if (!isOneTap) return;

    event.preventDefault();
    declareNow(button, idempotencyKey);
  });
}
