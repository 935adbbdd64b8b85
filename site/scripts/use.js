// On the hosted site: one tap says that this card was used in an incident. Without the server, the card simply has no button.

/** @typedef {{key: string, title: string, linked: boolean}} Offer */

async function startUseButtons() {
  const place = one("#_use:not(.preview *)");
  if (!place) return;
  const { agency, card, version, commit } = place.dataset;
  const body = JSON.stringify(
    card ? { runCardId: card, version: Number(version) } : { agency, commit: commit || undefined },
  );

  /** @param {Offer} offer */
  const used = ({ key }) =>
    make("a", { class: "action", href: `${siteRoot()}console/incidents/${key}` }, `✓ Used in ${key}`);

  /** @param {Offer} offer */
  const button = (offer) => {
    const element = make(
      "button",
      { class: "action", type: "button" },
      make("span", {}, `Use this card in ${offer.key}`),
      make("span", { class: "quiet" }, offer.title),
    );
    element.addEventListener("click", async () => {
      const answer = await fetch(`${siteRoot()}api/v1/incidents/${offer.key}/runcards`, {
        method: "POST",
        headers: { "Content-Type": "application/json" },
        body,
      }).catch(() => undefined);
      if (answer?.ok) element.replaceWith(used(offer));
      else element.firstElementChild?.replaceChildren(`Not linked to ${offer.key}. Try again`);
    });
    return element;
  };

  try {
    const answer = await fetch(`${siteRoot()}console/offers?card=${card || agency}`);
    /** @type {Offer[]} */
    const offers = answer.ok ? await answer.json() : [];
    place.replaceChildren(...offers.map((offer) => (offer.linked ? used(offer) : button(offer))));
  } catch {
    // Offline, the card is still whole.
  }
}
