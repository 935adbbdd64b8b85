// On the hosted site: one tap says that this card was used in an incident.
// Without the server, the card simply has no button.

/** @typedef {{key: string, title: string, linked: boolean}} Offer An incident that the card may be used in. */

async function startUseButtons() {
  const container = findOne("#_use:not(.preview *)");
  if (!container) return;

  const { agency, card } = container.dataset;
  const requestBody = JSON.stringify(identifyCard(container));
  try {
    const response = await fetch(`${siteRoot()}console/offers?card=${card || agency}`);
    /** @type {Offer[]} */
    let offers = [];
    if (response.ok) offers = await response.json();

    const actions = offers.map((offer) => (offer.linked ? createUsedLink(offer) : createUseButton(offer, requestBody)));
    container.replaceChildren(...actions);
  } catch {
    // Offline, the card is still whole.
  }
}

/**
 * A Tier 2 or 3 card is known by its id and version, and a Tier 1 card by its agency and commit.
 * @param {HTMLElement} container
 */
function identifyCard(container) {
  const { agency, card, version, commit } = container.dataset;
  if (card) return { runCardId: card, version: Number(version) };
  return { agency, commit: commit || undefined };
}

/** @param {Offer} offer */
function createUsedLink(offer) {
  const href = `${siteRoot()}console/incidents/${offer.key}`;
  return createElement("a", { class: "action", href }, `✓ Used in ${offer.key}`);
}

/**
 * @param {Offer} offer
 * @param {string} requestBody
 */
function createUseButton(offer, requestBody) {
  const label = createElement("span", {}, `Use this card in ${offer.key}`);
  const title = createElement("span", { class: "quiet" }, offer.title);
  const button = createElement("button", { class: "action", type: "button" }, label, title);

  button.addEventListener("click", async () => {
    const request = fetch(`${siteRoot()}api/v1/incidents/${offer.key}/runcards`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: requestBody,
    });
    const response = await request.catch(() => undefined);
    if (response?.ok) {
      button.replaceWith(createUsedLink(offer));
    } else {
      label.replaceChildren(`Not linked to ${offer.key}. Try again`);
    }
  });
  return button;
}
