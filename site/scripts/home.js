// The home page: focus in the search box, and today's windows and levels.

const OPEN_WINDOWS_SHOWN = 6;

async function startHome() {
  const section = one("#_open");
  if (!section) return;
  one("#_search")?.focus({ preventScroll: true });

  const index = await loadIndex().catch(() => undefined);
  if (index) keepCurrent(() => showOpenWindows(section, index.data));
}

/**
 * @param {HTMLElement} section
 * @param {SiteIndex} data
 */
function showOpenWindows(section, data) {
  const now = Date.now();
  const found = all(".agency[data-agency]").flatMap((panel) => {
    const slug = panel.dataset.agency ?? "";
    const agency = data.agencies[slug];
    const open = (agency && openWindowsIfKnown(agency, now)) ?? [];
    if (open.length > 0 || one(".raised", panel)) raiseChips(all("[data-base]", panel), open);
    return open.map((rule) => ({ slug, name: agency.name, rule }));
  });

  const state = JSON.stringify(found.map(({ slug, rule }) => [slug, rule.name, rule.until]));
  if (section.dataset.shown === state) return;
  section.dataset.shown = state;

  const rows = found
    .sort((a, b) => b.rule.level - a.rule.level)
    .slice(0, OPEN_WINDOWS_SHOWN)
    .map(({ slug, name, rule }) =>
      make(
        "a",
        { class: `notice window ${rule.kind}`, href: `${siteRoot()}agencies/${slug}/index.html` },
        make("b", {}, rule.name),
        " ",
        make("span", { class: "tag" }, rule.kind),
        make("span", { class: "quiet below" }, dotted(name, untilText(rule.until, now))),
      ),
    );
  if (found.length > rows.length)
    rows.push(make("p", { class: "hint" }, `And ${found.length - rows.length} more, shown on their cards.`));
  one("ul", section)?.replaceChildren(...rows.map((row) => make("li", {}, row)));
  section.hidden = found.length === 0;
}
