// The home page: focus in the search box, and today's windows and levels.

const MAX_OPEN_WINDOWS_SHOWN = 6;

// With many agencies, the windows are worked out a little at a time, so that typing does not wait for them.
const WORK_SLICE_MS = 8;

/** @typedef {{agency: IndexedAgency, rule: OpenWindow}} AgencyWindow */

async function startHome() {
  const section = findOne("#_open");
  if (!section) return;

  // A link to the list of agencies should show that list, and not a keyboard.
  if (!location.hash) findOne("#_search")?.focus({ preventScroll: true });

  const index = await loadIndex().catch(() => undefined);
  if (index) keepCurrent(() => refreshHome(section, index.data.agencies));
}

/**
 * @param {HTMLElement} section
 * @param {IndexedAgency[]} agencies
 */
async function refreshHome(section, agencies) {
  const now = Date.now();
  const panels = new Map(findAll(".agency[data-agency]").map((panel) => [panel.dataset.agency, panel]));
  /** @type {AgencyWindow[]} */
  const agencyWindows = [];

  let sliceStart = performance.now();
  for (const agency of agencies.filter((candidate) => !candidate.isRemoved)) {
    if (performance.now() - sliceStart > WORK_SLICE_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      sliceStart = performance.now();
    }

    const open = openWindowsIfKnown(agency, now) ?? [];
    const panel = panels.get(agency.slug);
    if (panel) updateLevelChips(findAll("[data-base]", panel), open);
    agencyWindows.push(...open.map((rule) => ({ agency, rule })));
  }
  showOpenWindows(section, agencyWindows, now);
}

/**
 * @param {HTMLElement} section
 * @param {AgencyWindow[]} agencyWindows
 * @param {number} now
 */
function showOpenWindows(section, agencyWindows, now) {
  const state = JSON.stringify(agencyWindows.map(({ agency, rule }) => [agency.slug, rule.name, rule.until]));
  if (section.dataset.shown === state) return;
  section.dataset.shown = state;

  const highestFirst = [...agencyWindows].sort(
    (a, b) => b.rule.level - a.rule.level || a.agency.name.localeCompare(b.agency.name),
  );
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
function createWindowLink({ agency, rule }, now) {
  const details = joinWithDots(agency.name, formatUntil(rule.until, now));
  return createElement(
    "a",
    { class: `notice window ${rule.kind}`, href: siteRoot() + getAgencyAddress(agency) },
    createElement("b", {}, rule.name),
    " ",
    createElement("span", { class: "tag" }, rule.kind),
    createElement("span", { class: "quiet below" }, details),
  );
}
