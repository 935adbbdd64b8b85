// The home page: focus in the search box, and today's windows and levels.

const MAX_OPEN_WINDOWS_SHOWN = 6;

/** @typedef {{slug: string, agencyName: string, rule: OpenWindow}} AgencyWindow */

async function startHome() {
  const section = findOne("#_open");
  if (!section) return;

  findOne("#_search")?.focus({ preventScroll: true });

  const index = await loadIndex().catch(() => undefined);
  if (index) keepCurrent(() => refreshHome(section, index.data));
}

/**
 * @param {HTMLElement} section
 * @param {SiteIndex} data
 */
function refreshHome(section, data) {
  const now = Date.now();
  /** @type {AgencyWindow[]} */
  const agencyWindows = [];

  for (const panel of findAll(".agency[data-agency]")) {
    const slug = panel.dataset.agency ?? "";
    const agency = data.agencies[slug];
    const openIfKnown = agency ? openWindowsIfKnown(agency, now) : undefined;
    const open = openIfKnown ?? [];

    const mayHaveChanged = open.length > 0 || findOne(".raised", panel) !== null;
    if (mayHaveChanged) updateLevelChips(findAll("[data-base]", panel), open);

    for (const rule of open) {
      agencyWindows.push({ slug, agencyName: agency.name, rule });
    }
  }
  showOpenWindows(section, agencyWindows, now);
}

/**
 * @param {HTMLElement} section
 * @param {AgencyWindow[]} agencyWindows
 * @param {number} now
 */
function showOpenWindows(section, agencyWindows, now) {
  const state = JSON.stringify(agencyWindows.map(({ slug, rule }) => [slug, rule.name, rule.until]));
  if (section.dataset.shown === state) return;
  section.dataset.shown = state;

  const highestFirst = [...agencyWindows].sort((a, b) => b.rule.level - a.rule.level);
  const shown = highestFirst.slice(0, MAX_OPEN_WINDOWS_SHOWN);
  const rows = shown.map((agencyWindow) => createWindowLink(agencyWindow, now));

  const hiddenCount = agencyWindows.length - shown.length;
  if (hiddenCount > 0) {
    rows.push(createElement("p", { class: "hint" }, `And ${hiddenCount} more, shown on their cards.`));
  }

  const items = rows.map((row) => createElement("li", {}, row));
  findOne("ul", section)?.replaceChildren(...items);
  section.hidden = agencyWindows.length === 0;
}

/**
 * @param {AgencyWindow} agencyWindow
 * @param {number} now
 */
function createWindowLink({ slug, agencyName, rule }, now) {
  const details = joinWithDots(agencyName, formatUntil(rule.until, now));
  return createElement(
    "a",
    { class: `notice window ${rule.kind}`, href: `${siteRoot()}agencies/${slug}/index.html` },
    createElement("b", {}, rule.name),
    " ",
    createElement("span", { class: "tag" }, rule.kind),
    createElement("span", { class: "quiet below" }, details),
  );
}
