// Alarm levels, open windows and ages as a page shows them now.

const LEVEL_MEANINGS = ["Low · Triage only", "Medium · One responder", "High · Active MIM", "Critical · Full command"];
const SEVERITIES = ["Low", "Medium", "High", "Critical"];

// Further ahead than this, a weekday's name would be unclear.
const MAX_DAYS_NAMED_BY_WEEKDAY = 5;

/**
 * The base level, or the highest floor of the windows that are open on the system.
 * @param {number} baseLevel
 * @param {OpenWindow[]} open
 * @param {string | undefined} system
 */
function currentLevel(baseLevel, open, system) {
  const floors = open.filter((rule) => coversSystem(rule, system)).map((rule) => rule.level);
  return Math.max(baseLevel, ...floors);
}

/** @param {number} level */
function createLevelChip(level) {
  return createElement("span", { class: "level", "data-level": String(level) }, `Box ${level}`);
}

/**
 * Gives the chip of each row the level that the open windows make it.
 * @param {HTMLElement[]} rows
 * @param {OpenWindow[]} open
 */
function updateLevelChips(rows, open) {
  for (const row of rows) {
    const baseLevel = Number(row.dataset.base);
    const level = currentLevel(baseLevel, open, row.dataset.system);
    const oldChip = findOne(".level", row);
    if (!oldChip || oldChip.dataset.level === String(level)) continue;

    const chip = createLevelChip(level);
    if (level > baseLevel) {
      chip.classList.add("raised");
      chip.title = `Raised from Box ${baseLevel} by an open window`;
    }
    oldChip.replaceWith(chip);
  }
}

/**
 * When a window closes, in the reader's own zone, with the zone named.
 * @param {number} until
 * @param {number} now
 */
function formatUntil(until, now) {
  const date = new Date(until);
  const isFarAhead = until - now > MAX_DAYS_NAMED_BY_WEEKDAY * DAY;
  const day = isFarAhead
    ? date.toLocaleDateString("en-GB", { day: "numeric", month: "short" })
    : date.toLocaleDateString("en-GB", { weekday: "short" });
  const time = date.toLocaleTimeString("en-US", {
    hour: "2-digit",
    minute: "2-digit",
    hourCycle: "h23",
    timeZoneName: "short",
  });
  return `until ${day} ${time}`;
}

/**
 * Undefined in a browser too old to know the zone, which must not claim that nothing is open.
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

function showAges() {
  const now = Date.now();
  showStaleWarnings(now);
  showDaysAgo(now);
}

/** @param {number} now */
function showStaleWarnings(now) {
  for (const warning of findAll("[data-fresh-until]")) {
    // A warning is never hidden again: a reader's clock that runs behind does not make a stale card fresh.
    if (!warning.hidden) continue;

    const freshUntil = Date.parse(warning.dataset.freshUntil ?? "");
    if (now <= freshUntil) continue;

    // The word is held back until now, so that no text search finds it on a fresh card.
    for (const word of findAll("[data-says]", warning)) {
      word.textContent = word.dataset.says ?? "";
    }
    warning.hidden = false;
  }
}

/** @param {number} now */
function showDaysAgo(now) {
  for (const time of findAll("time[data-ago], time[data-taken]")) {
    let label = findOne(".ago", time);
    if (!label) {
      label = createElement("span", { class: "ago" });
      time.append(label);
    }

    const instant = Date.parse(time.getAttribute("datetime") ?? "");
    const text = formatDaysAgo(Math.floor((now - instant) / DAY));
    if (label.textContent !== text) label.textContent = text;
  }
}

/** @param {number} days */
function formatDaysAgo(days) {
  if (days < 1) return "";
  if (days === 1) return " (1 day ago)";
  return ` (${days} days ago)`;
}
