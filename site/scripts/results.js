// What the search box shows: a row for each hit, and where to turn when none is sure.

const MAX_CARDS_SHOWN = 7;
const MAX_WEAK_CARDS_SHOWN = 4;
const MAX_AGENCIES_OFFERED = 12;

// Enough of a passage to find it in its page.
const PLACE_LENGTH = 80;

/** @param {IndexedAgency} agency */
function getAgencyAddress(agency) {
  return `agencies/${encodeURIComponent(agency.slug)}/index.html`;
}

/**
 * The hit's page, with the system to choose and the passage to go to. Hit.Address is its twin.
 * @param {Hit} hit
 * @param {SiteIndex} data
 */
function getHitAddress({ target, passage, triggeredLevel }, data) {
  const parameters = [];
  if (target.tier === 1 && target.system) parameters.push(`system=${encodeURIComponent(target.system)}`);
  if (passage.kind.isBelowTop) {
    const name = triggeredLevel === undefined ? "find" : "trigger";
    const place = [...passage.text].slice(0, PLACE_LENGTH).join("");
    parameters.push(`${name}=${encodeURIComponent(place)}`);
  }

  const page = target.address ?? getAgencyAddress(data.agencies[target.owner]);
  return parameters.length === 0 ? page : `${page}#${parameters.join("&")}`;
}

/**
 * Cards come before guides, unless a guide is clearly what was asked for.
 * @param {Ranking} ranking
 */
function listHitsToShow({ cards, guides }) {
  const cardCount = cards[0]?.isStrong ? MAX_CARDS_SHOWN : MAX_WEAK_CARDS_SHOWN;
  const shownCards = cards.slice(0, cardCount);
  return guides[0]?.isStrong ? [...guides, ...shownCards] : [...shownCards, ...guides];
}

/**
 * @param {Hit} hit
 * @param {SiteIndex} data
 * @param {number} position
 */
function createResultRow(hit, data, position) {
  const attributes = {
    class: hit.isStrong ? "result" : "result weak",
    role: "option",
    id: `_result_${position}`,
    href: siteRoot() + getHitAddress(hit, data),
    tabindex: "-1",
  };
  const agency = data.agencies.at(hit.target.owner);
  const content = agency ? describeCardHit(hit, agency) : describeGuideHit(hit);
  return createElement("a", attributes, ...content);
}

/**
 * @param {Hit} hit
 * @param {IndexedAgency} agency
 */
function describeCardHit(hit, agency) {
  const target = hit.target;
  const title = target.title ?? target.system ?? agency.name;
  const open = openWindowsIfKnown(agency, Date.now()) ?? [];

  const label = createElement("span", {}, createElement("b", {}, title));
  if (!hit.isStrong) label.append(" ", createElement("span", { class: "tag guess" }, "guess"));

  const firstOpen = open.find((rule) => coversSystem(rule, target.system));
  if (firstOpen) label.append(" ", createElement("span", { class: "tag open" }, `${firstOpen.kind} now`));

  const tier = isWholeAgency(target) ? "" : `Tier ${target.tier}`;
  const agencyName = title === agency.name ? "" : agency.name;
  const details = joinWithDots(tier, agencyName, quotePassage(hit, title) ?? agency.contact);
  label.append(createElement("span", { class: "quiet below" }, details));

  const baseLevel = Math.max(target.level, hit.triggeredLevel ?? 0);
  return [label, createLevelChip(currentLevel(baseLevel, open, target.system))];
}

/** @param {Hit} hit */
function describeGuideHit(hit) {
  const title = hit.target.title ?? "";
  const details = createElement("span", { class: "quiet below" }, joinWithDots("Guide", quotePassage(hit, title)));
  return [createElement("span", {}, createElement("b", {}, title), details)];
}

/**
 * Undefined when the title shows it already.
 * @param {Hit} hit
 * @param {string} title
 */
function quotePassage({ passage, evidence }, title) {
  if (passage.text === title || passage.kind.name === "slug") return undefined;
  return evidence === Evidence.RELATED ? `related to “${passage.text}”` : `“${passage.text}”`;
}

/**
 * The fallback agency's link, if there is one, and with no card at all the other agencies' links.
 * @param {SiteIndex} data
 * @param {boolean} hasCards
 */
function createOffers(data, hasCards) {
  const agencies = data.agencies.filter((agency) => !agency.isRemoved);
  const fallback = agencies.find((agency) => agency.slug === data.fallbackAgency);

  const offers = [];
  if (fallback) {
    const link = createAgencyLink(fallback);
    link.className = "fallback";
    link.replaceChildren("Not sure? Start with ", createElement("b", {}, fallback.name));
    offers.push(link);
  }
  if (hasCards) return offers;

  const others = agencies.filter((agency) => agency !== fallback);
  if (others.length > MAX_AGENCIES_OFFERED) {
    offers.push(createElement("a", { href: `${siteRoot()}index.html#_agencies` }, `All ${agencies.length} agencies`));
  } else {
    offers.push(...others.sort((a, b) => a.name.localeCompare(b.name)).map(createAgencyLink));
  }
  return offers;
}

/** @param {IndexedAgency} agency */
function createAgencyLink(agency) {
  return createElement("a", { href: siteRoot() + getAgencyAddress(agency) }, agency.name);
}
