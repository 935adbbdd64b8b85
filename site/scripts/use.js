// On the hosted site: one tap says that this card was used in an incident.
// Without the server, the card simply has no such button.

/** @typedef {{key: string, title: string, linked: boolean}} Offer An incident that the card may be used in. */

/**
 * Undefined when the server does not answer.
 * @param {string} method
 * @param {string} path Under /api/v1/.
 * @param {object} body
 * @param {string} [idempotencyKey]
 */
function sendJson(method, path, body, idempotencyKey) {
  const headers = { "Content-Type": "application/json", ...(idempotencyKey && { "Idempotency-Key": idempotencyKey }) };
  return fetch(`${siteRoot()}api/v1/${path}`, { method, headers, body: JSON.stringify(body) }).catch(() => undefined);
}

async function showUseButtons() {
  const container = findOne("#_use:not(.preview *)");
  if (!container) return;

  const [offers, use] = await Promise.all([fetchOffers(container), refreshCardUse()]);
  const inUse = offers.filter((offer) => offer.linked);
  const others = offers.filter((offer) => !offer.linked);
  findOne("#_in_use")?.replaceChildren(...inUse.map(createUsedLink));
  container.replaceChildren(...others.map((offer) => createUseButton(offer, container)));

  const declareButton = findOne("#_declare");
  if (!declareButton || !use) return;

  // An incident that already uses the card comes first, and a second one takes a second thought.
  declareButton.hidden = use.mayDeclare === false;
  declareButton.classList.toggle("main", inUse.length === 0);
  declareButton.toggleAttribute("data-one-tap", use.mayDeclare === true && inUse.length === 0);
}

/**
 * @param {HTMLElement} container
 * @returns {Promise<Offer[]>}
 */
async function fetchOffers(container) {
  const { agency = "", card } = container.dataset;
  try {
    const response = await fetch(`${siteRoot()}console/offers?card=${encodeURIComponent(card || agency)}`, ALWAYS_ASK);
    return response.ok ? await response.json() : [];
  } catch {
    // Offline, the card is still whole.
    return [];
  }
}

/**
 * A Tier 2 or 3 card is known by its id and version, and a Tier 1 card by its agency and commit.
 * @param {HTMLElement} container
 */
function identifyCard(container) {
  const { agency, card, version, commit } = container.dataset;
  if (card) return { runCardId: card, version: Number(version) };
  return { agency, commit: commit || undefined, system: findChosenSystemRow()?.dataset.system };
}

/** @param {Offer} offer */
function createUsedLink(offer) {
  const href = `${siteRoot()}console/incidents/${offer.key}`;
  return createElement("a", { class: "action main", href, title: offer.title }, `✓ Used in ${offer.key}`);
}

/**
 * @param {Offer} offer
 * @param {HTMLElement} container
 */
function createUseButton(offer, container) {
  const label = createElement("span", {}, `Use this card in ${offer.key}`);
  const title = createElement("span", { class: "quiet" }, offer.title);
  const button = createElement("button", { class: "action", type: "button" }, label, title);

  button.addEventListener("click", async () => {
    const response = await sendJson("POST", `incidents/${offer.key}/runcards`, identifyCard(container));
    if (!response?.ok) {
      label.replaceChildren(`Not linked to ${offer.key}. Try again`);
      return;
    }

    await shareOwnTicks();
    await showUseButtons();
  });
  return button;
}

function startUseButtons() {
  showUseButtons();

  // After Declare and Back, the page may come from the browser's memory.
  addEventListener("pageshow", (event) => event.persisted && showUseButtons());
}
