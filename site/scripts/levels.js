// Alarm levels, open windows and ages as a page shows them now.

const LEVEL_MEANINGS = ["Low · Triage only", "Medium · One responder", "High · Active MIM", "Critical · Full command"];

/**
 * @param {number} base
 * @param {OpenWindow[]} open
 * @param {string | undefined} system
 */
function levelNow(base, open, system) {
  return Math.max(base, ...open.filter((rule) => covers(rule, system)).map((rule) => rule.level));
}

/** @param {number} level */
function levelChip(level) {
  return make("span", { class: "level", "data-level": String(level) }, `Box ${level}`);
}

/**
 * Lifts the chip of each row to the floor of the windows open on it.
 * @param {HTMLElement[]} rows
 * @param {OpenWindow[]} open
 */
function raiseChips(rows, open) {
  for (const row of rows) {
    const base = Number(row.dataset.base);
    const level = levelNow(base, open, row.dataset.system);
    const chip = one(".level", row);
    if (!chip || chip.dataset.level === String(level)) continue;
    const next = levelChip(level);
    if (level > base)
      Object.assign(next, { className: "level raised", title: `Raised from Box ${base} by an open window` });
    chip.replaceWith(next);
  }
}

/**
 * In the reader's own zone, with the zone named.
 * @param {number} until
 * @param {number} now
 */
function untilText(until, now) {
  const far = until - now > 5 * DAY;
  const day = new Date(until).toLocaleDateString(
    "en-GB",
    far ? { day: "numeric", month: "short" } : { weekday: "short" },
  );
  return `until ${day} ${new Date(until).toLocaleTimeString("en-US", { hour: "2-digit", minute: "2-digit", hourCycle: "h23", timeZoneName: "short" })}`;
}

/**
 * A browser too old to know a zone must not claim that nothing is open.
 * @param {Calendar} calendar
 * @param {number} now
 */
function openWindowsIfKnown(calendar, now) {
  try {
    return openWindows(calendar, now);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** @param {number} now */
function showAges(now) {
  for (const warning of all("[data-fresh-until]")) {
    // A reader's clock that runs behind does not make a stale card fresh.
    if (!warning.hidden || now <= Date.parse(warning.dataset.freshUntil ?? "")) continue;
    // The word is held back until now, so that no text search finds it on a fresh card.
    for (const word of all("[data-says]", warning)) word.textContent = word.dataset.says ?? "";
    warning.hidden = false;
  }
  for (const time of all("time[data-ago], time[data-taken]")) {
    const days = Math.floor((now - Date.parse(time.getAttribute("datetime") ?? "")) / DAY);
    const text = days < 1 ? "" : ` (${days} day${days === 1 ? "" : "s"} ago)`;
    const ago = one(".ago", time) ?? time.appendChild(make("span", { class: "ago" }));
    if (ago.textContent !== text) ago.textContent = text;
  }
}
