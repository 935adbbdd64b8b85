// A card's dispatch panel: the level and the windows for this minute,
// and for the system that was asked for.

const COPY_FEEDBACK_MS = 2500;

function startCard() {
  const panel = findOne("#_dispatch");
  if (!panel) return;

  let isPrinting = false;
  const refresh = () => showDispatch(panel, isPrinting);
  keepCurrent(refresh);

  addEventListener("beforeprint", () => {
    isPrinting = true;
    refresh();
  });
  addEventListener("afterprint", () => {
    isPrinting = false;
    refresh();
  });
  addEventListener("hashchange", () => {
    refresh();
    if (findChosenSystemRow()) scrollTo(0, 0);
  });
  findOne("[data-print]")?.addEventListener("click", () => print());
  findOne("[data-copy-can]")?.addEventListener("click", copyCanReport);
}

/** The row of the system that the address names after "#system=". */
function findChosenSystemRow() {
  const fragment = new URLSearchParams(location.hash.slice(1));
  const name = fragment.get("system");
  return findAll(".systems > li").find((row) => row.dataset.system === name);
}

/**
 * @param {HTMLElement} panel
 * @param {boolean} isPrinting
 */
function showDispatch(panel, isPrinting) {
  const now = Date.now();
  /** @type {Calendar} */
  const calendar = JSON.parse(panel.dataset.calendar ?? "");

  // Paper outlives a window, so it gets the standing level.
  const openIfKnown = isPrinting ? [] : openWindowsIfKnown(calendar, now);
  const chosenRow = isPrinting ? undefined : findChosenSystemRow();
  const { base, system } = (chosenRow ?? panel).dataset;
  const trigger = isPrinting ? undefined : findQuotedTrigger();

  // Redrawing an unchanged banner would make a screen reader say it again.
  const state = JSON.stringify([openIfKnown, system, trigger?.textContent, isPrinting]);
  if (panel.dataset.shown === state) return;
  panel.dataset.shown = state;

  const open = openIfKnown ?? [];
  showAlarm(panel, Number(base), system, open);
  if (trigger) raiseAlarmByTrigger(panel, trigger);
  if (openIfKnown) {
    showWindowNotices(open, panel.dataset.system, now);
  } else {
    showUnknownZoneNotice(calendar.zone);
  }
  updateSystemRows(open, chosenRow);
  updateWindowRows(open);
}

/**
 * @param {HTMLElement} panel
 * @param {number} baseLevel
 * @param {string | undefined} system
 * @param {OpenWindow[]} open
 */
function showAlarm(panel, baseLevel, system, open) {
  const level = currentLevel(baseLevel, open, system);
  const caption = level > baseLevel ? describeRaisedLevel(baseLevel, system) : describeBaseLevel(panel, system);
  replaceAlarm(panel, level, caption);
}

/**
 * @param {HTMLElement} panel
 * @param {HTMLElement} trigger The trigger's row.
 */
function raiseAlarmByTrigger(panel, trigger) {
  const level = Number(trigger.dataset.trigger);
  const shownLevel = Number(findOne(".alarm", panel)?.dataset.level);
  if (level > shownLevel) {
    replaceAlarm(panel, level, `Raised from Box ${shownLevel} if: ${trigger.firstElementChild?.textContent}`);
  }
}

/**
 * @param {HTMLElement} panel
 * @param {number} level
 * @param {string} caption
 */
function replaceAlarm(panel, level, caption) {
  const meaning = createElement("b", {}, LEVEL_MEANINGS[level]);
  const alarm = createElement(
    "div",
    { class: "alarm", "data-level": String(level) },
    createElement("strong", {}, `Box ${level}`),
    createElement("p", {}, meaning, createElement("span", {}, caption)),
  );
  findOne(".alarm", panel)?.replaceWith(alarm);
}

/**
 * @param {number} baseLevel
 * @param {string | undefined} system
 */
function describeRaisedLevel(baseLevel, system) {
  if (system) return `For ${system}, raised from Box ${baseLevel} by an open window`;
  return `Raised from Box ${baseLevel} by an open window`;
}

/**
 * @param {HTMLElement} panel
 * @param {string | undefined} system
 */
function describeBaseLevel(panel, system) {
  if (system && findChosenSystemRow()) return `For ${system}`;
  return panel.dataset.caption ?? "";
}

/**
 * @param {OpenWindow[]} open
 * @param {string | undefined} system
 * @param {number} now
 */
function showWindowNotices(open, system, now) {
  const relevant = open.filter((rule) => coversSystem(rule, system));
  const notices = relevant.map((rule) => createWindowNotice(rule, now));
  findOne("#_windows_open")?.replaceChildren(...notices);
}

/** @param {string} zone */
function showUnknownZoneNotice(zone) {
  const text = `This browser does not know the zone ${zone}. Check the windows below yourself.`;
  findOne("#_windows_open")?.replaceChildren(createElement("p", { class: "notice" }, text));
}

/**
 * @param {OpenWindow} rule
 * @param {number} now
 */
function createWindowNotice(rule, now) {
  const systems = rule.systems.join(", ") || "All systems";
  const effect = rule.level > 0 ? `${systems} at least Box ${rule.level}` : systems;
  const details = joinWithDots(effect, formatUntil(rule.until, now), rule.note);
  return createElement(
    "p",
    { class: `notice window ${rule.kind}` },
    createElement("b", {}, `Open now: ${rule.name}`),
    " ",
    createElement("span", { class: "tag" }, rule.kind),
    createElement("span", { class: "below" }, details),
  );
}

/**
 * @param {OpenWindow[]} open
 * @param {HTMLElement | undefined} chosenRow
 */
function updateSystemRows(open, chosenRow) {
  const rows = findAll(".systems > li");
  updateLevelChips(rows, open);
  for (const row of rows) {
    row.ariaCurrent = row === chosenRow ? "true" : null;
  }
}

/** @param {OpenWindow[]} open */
function updateWindowRows(open) {
  for (const row of findAll(".windows > li")) {
    findOne(".tag.open", row)?.remove();

    const isOpen = open.some((rule) => rule.name === row.dataset.window);
    if (isOpen) {
      const openTag = createElement("span", { class: "tag open" }, "Open");
      findOne(".tag", row)?.after(" ", openTag);
    }
  }
}

async function copyCanReport() {
  const report = findOne(".can");
  const button = findOne("[data-copy-can]");
  if (!report || !button) return;

  const terms = findAll("dt", report);
  const lines = terms.map((term) => `${term.textContent}: ${term.nextElementSibling?.textContent}`);

  // After a second click, the button's text is no longer its label.
  button.dataset.label ??= button.textContent ?? "";
  const label = button.dataset.label;
  button.ariaLive = "polite";
  try {
    await navigator.clipboard.writeText(lines.join("\n"));
    button.textContent = "Copied";
  } catch {
    // Plain http has no clipboard API.
    getSelection()?.selectAllChildren(report);
    const isCopied = document.execCommand("copy");
    button.textContent = isCopied ? "Copied" : "Selected: copy it now";
  }
  setTimeout(() => {
    button.textContent = label;
  }, COPY_FEEDBACK_MS);
}
