// Which windows are open, by the reader's clock. It is the twin of MajorOps.RunCards.Windows:
// change the two together.
// A "wall time" is a wall-clock reading in milliseconds, as if its zone were UTC.

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const DAY_NAMES = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const MONTH_NAMES = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const MONDAY = 1;
const FRIDAY = 5;
const WEEKEND_DAYS = 2;

// A window that never closes would otherwise be followed for ever.
const MAX_JOINED_OCCURRENCES = 40;

/** @typedef {{start: number, end: number}} Occurrence In wall time. */
/** @typedef {{month: number, day: number}} MonthAndDay January is month 0. */

/**
 * Making a format and using it are both slow, so each zone keeps its format and its offsets by minute.
 * @type {Map<string, {format: Intl.DateTimeFormat, offsets: Map<number, number>}>}
 */
const zoneCaches = new Map();

/** @param {string} zone */
function getZoneCache(zone) {
  let cache = zoneCaches.get(zone);
  if (!cache) {
    const format = new Intl.DateTimeFormat("en-US", {
      timeZone: zone,
      hourCycle: "h23",
      year: "numeric",
      month: "numeric",
      day: "numeric",
      hour: "numeric",
      minute: "numeric",
    });
    cache = { format, offsets: new Map() };
    zoneCaches.set(zone, cache);
  }
  return cache;
}

/**
 * @param {Intl.DateTimeFormat} format
 * @param {number} instant
 */
function readWallTime(format, instant) {
  /** @type {Record<string, number>} */
  const parts = {};
  for (const part of format.formatToParts(instant)) {
    parts[part.type] = Number(part.value);
  }
  return Date.UTC(parts.year, parts.month - 1, parts.day, parts.hour, parts.minute);
}

/**
 * How far a zone is ahead of UTC, in milliseconds.
 * @param {string} zone
 * @param {number} instant
 */
function getUtcOffset(zone, instant) {
  const cache = getZoneCache(zone);
  const minute = Math.floor(instant / MINUTE) * MINUTE;
  let offset = cache.offsets.get(minute);
  if (offset === undefined) {
    offset = readWallTime(cache.format, minute) - minute;
    cache.offsets.set(minute, offset);
  }
  return offset;
}

/**
 * A time that daylight saving repeats has two instants. One that it skips means the first instant after the gap.
 * @param {number} wallTime
 * @param {string} zone
 * @param {"earliest" | "latest"} ifRepeated
 */
function toInstant(wallTime, zone, ifRepeated) {
  const oldOffset = getUtcOffset(zone, wallTime - DAY);
  const newOffset = getUtcOffset(zone, wallTime + DAY);
  const byOldOffset = wallTime - oldOffset;
  const byNewOffset = wallTime - newOffset;
  if (oldOffset === newOffset) return byOldOffset;

  const oldOffsetFits = getUtcOffset(zone, byOldOffset) === oldOffset;
  const newOffsetFits = getUtcOffset(zone, byNewOffset) === newOffset;
  if (oldOffsetFits && newOffsetFits) return ifRepeated === "latest" ? byNewOffset : byOldOffset;
  if (oldOffsetFits) return byOldOffset;
  if (newOffsetFits) return byNewOffset;

  let instant = byNewOffset;
  while (getUtcOffset(zone, instant) === oldOffset && instant < byOldOffset) {
    instant += MINUTE;
  }
  return instant;
}

/**
 * @param {number} year
 * @param {number} month January is 0.
 */
function daysInMonth(year, month) {
  // Day 0 of a month is the last day of the month before.
  return new Date(Date.UTC(year, month + 1, 0)).getUTCDate();
}

/**
 * @param {string} dayRule Such as "Mon", "15", "last" or "first-weekday".
 * @param {Date} date
 */
function fallsOn(dayRule, date) {
  const day = date.getUTCDate();
  const weekday = date.getUTCDay();
  const lastDay = daysInMonth(date.getUTCFullYear(), date.getUTCMonth());
  const isWorkingDay = weekday >= MONDAY && weekday <= FRIDAY;

  switch (dayRule) {
    case "last":
      return day === lastDay;
    case "first-weekday": {
      const daysOffBefore = weekday === MONDAY ? WEEKEND_DAYS : 0;
      return isWorkingDay && day - daysOffBefore <= 1;
    }
    case "last-weekday": {
      const daysOffAfter = weekday === FRIDAY ? WEEKEND_DAYS : 0;
      return isWorkingDay && day + daysOffAfter >= lastDay;
    }
    default:
      // In a short month, day 31 means its last day.
      return dayRule === DAY_NAMES[weekday] || day === Math.min(Number(dayRule), lastDay);
  }
}

/** @param {string} text Such as "2027-01-15" or "2027-01-15 20:00". */
function parseWallTime(text) {
  const date = text.slice(0, "yyyy-mm-dd".length);
  const time = text.slice("yyyy-mm-dd ".length) || "00:00";
  return Date.parse(`${date}T${time}Z`);
}

/** @param {string} text Such as "20:00". */
function parseTimeOfDay(text) {
  return Date.parse(`1970-01-01T${text}Z`);
}

/**
 * @param {string} text Such as "Dec 20".
 * @returns {MonthAndDay}
 */
function parseMonthAndDay(text) {
  const monthName = text.slice(0, "Dec".length);
  const day = text.slice("Dec ".length);
  return { month: MONTH_NAMES.indexOf(monthName), day: Number(day) };
}

/**
 * In a year without 29 February, that date means the 28th.
 * @param {number} year
 * @param {MonthAndDay} date
 */
function dateInYear(year, { month, day }) {
  return Date.UTC(year, month, Math.min(day, daysInMonth(year, month)));
}

/**
 * @param {string} from
 * @param {string} to Without a time, the whole of that day is included.
 * @returns {Occurrence}
 */
function getSingleOccurrence(from, to) {
  const start = parseWallTime(from);
  const end = parseWallTime(to);
  const hasEndTime = to.includes(":");
  return { start, end: hasEndTime ? end : end + DAY };
}

/**
 * @param {string} from
 * @param {string} to
 * @param {number} today
 * @returns {Occurrence[]}
 */
function getYearlyOccurrences(from, to, today) {
  const first = parseMonthAndDay(from);
  const last = parseMonthAndDay(to);
  const crossesNewYear = last.month === first.month ? last.day < first.day : last.month < first.month;
  const thisYear = new Date(today).getUTCFullYear();

  return [thisYear - 1, thisYear, thisYear + 1].map((year) => {
    const endYear = crossesNewYear ? year + 1 : year;
    return { start: dateInYear(year, first), end: dateInYear(endYear, last) + DAY };
  });
}

/**
 * For a weekly or monthly window.
 * @param {string[]} dayRules
 * @param {string} from
 * @param {string} to
 * @param {number} today
 * @returns {Occurrence[]}
 */
function getOccurrencesOnDays(dayRules, from, to, today) {
  const startTime = parseTimeOfDay(from);
  const endTime = parseTimeOfDay(to);
  const crossesMidnight = endTime <= startTime;

  const occurrences = [];
  for (const day of [today - DAY, today, today + DAY]) {
    const date = new Date(day);
    if (!dayRules.some((dayRule) => fallsOn(dayRule, date))) continue;

    const endDay = crossesMidnight ? day + DAY : day;
    occurrences.push({ start: day + startTime, end: endDay + endTime });
  }
  return occurrences;
}

/**
 * Each occurrence that could be under way on a day.
 * @param {CardWindow} rule
 * @param {number} today
 */
function getOccurrencesAround(rule, today) {
  const from = rule.from ?? "00:00";
  const to = rule.to ?? "00:00";
  switch (rule.repeats) {
    case "never":
      return [getSingleOccurrence(from, to)];
    case "yearly":
      return getYearlyOccurrences(from, to, today);
    default:
      return getOccurrencesOnDays(rule.days, from, to, today);
  }
}

/**
 * The end of the occurrence that is under way at an instant, if there is one.
 * @param {CardWindow} rule
 * @param {string} zone
 * @param {number} instant
 */
function findOccurrenceEnd(rule, zone, instant) {
  const wallTime = instant + getUtcOffset(zone, instant);
  const today = Math.floor(wallTime / DAY) * DAY;

  for (const occurrence of getOccurrencesAround(rule, today)) {
    const hasStarted = toInstant(occurrence.start, zone, "earliest") <= instant;
    if (!hasStarted) continue;

    const end = toInstant(occurrence.end, zone, "latest");
    if (instant < end) return end;
  }
  return undefined;
}

/**
 * When an open window closes; undefined when it is not open.
 * @param {CardWindow} rule
 * @param {string} zone
 * @param {number} now
 */
function findClosingTime(rule, zone, now) {
  let end = findOccurrenceEnd(rule, zone, now);
  if (end === undefined) return undefined;

  // Occurrences that touch, such as Saturday and Sunday, read as one.
  for (let joined = 0; joined < MAX_JOINED_OCCURRENCES; joined++) {
    const nextEnd = findOccurrenceEnd(rule, zone, end);
    if (nextEnd === undefined) break;
    end = nextEnd;
  }
  return end;
}

/**
 * @param {Calendar} calendar
 * @param {number} now
 * @returns {OpenWindow[]}
 */
function openWindows(calendar, now) {
  const open = [];
  for (const rule of calendar.windows) {
    const until = findClosingTime(rule, calendar.zone, now);
    if (until !== undefined) open.push({ ...rule, until });
  }
  return open;
}

/**
 * When the system is not known, every window applies.
 * @param {CardWindow} rule
 * @param {string | undefined} system
 */
function coversSystem(rule, system) {
  if (!system) return true;

  const coversAllSystems = rule.systems.length === 0;
  return coversAllSystems || rule.systems.includes(system);
}
