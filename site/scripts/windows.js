// Which windows are open, by the reader's clock: the twin of Schedule.cs and WallClock.cs.
// A "wall" time is a wall-clock reading in milliseconds, as if its zone were UTC.

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
const DAY_NAMES = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const MONTH_NAMES = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** @type {Map<string, {format: Intl.DateTimeFormat, offsets: Map<number, number>}>} */
const zones = new Map();

/**
 * @param {string} zone
 * @param {number} instant
 */
function offsetAt(zone, instant) {
  let known = zones.get(zone);
  if (!known) {
    const format = new Intl.DateTimeFormat("en-US", {
      timeZone: zone,
      hourCycle: "h23",
      year: "numeric",
      month: "numeric",
      day: "numeric",
      hour: "numeric",
      minute: "numeric",
    });
    zones.set(zone, (known = { format, offsets: new Map() }));
  }
  const minute = Math.floor(instant / MINUTE) * MINUTE;
  let offset = known.offsets.get(minute);
  if (offset === undefined) {
    const part = Object.fromEntries(known.format.formatToParts(minute).map(({ type, value }) => [type, Number(value)]));
    known.offsets.set(
      minute,
      (offset = Date.UTC(part.year, part.month - 1, part.day, part.hour, part.minute) - minute),
    );
  }
  return offset;
}

/**
 * A repeated time has two instants; a skipped one means the first instant after the gap.
 * @param {number} wall
 * @param {string} zone
 * @param {boolean} latest
 */
function toInstant(wall, zone, latest) {
  const before = offsetAt(zone, wall - DAY);
  const after = offsetAt(zone, wall + DAY);
  if (before === after) return wall - before;

  const fitsBefore = offsetAt(zone, wall - before) === before;
  const fitsAfter = offsetAt(zone, wall - after) === after;
  if (fitsBefore || fitsAfter) return wall - (fitsAfter && (latest || !fitsBefore) ? after : before);

  let instant = wall - after;
  while (offsetAt(zone, instant) === before && instant < wall - before) instant += MINUTE;
  return instant;
}

/**
 * @param {number} year
 * @param {number} month from 0
 */
function daysInMonth(year, month) {
  return new Date(Date.UTC(year, month + 1, 0)).getUTCDate();
}

/**
 * @param {string} rule
 * @param {Date} date
 */
function fallsOn(rule, date) {
  const [day, weekday] = [date.getUTCDate(), date.getUTCDay()];
  const last = daysInMonth(date.getUTCFullYear(), date.getUTCMonth());
  const working = weekday >= 1 && weekday <= 5;
  if (rule === "last") return day === last;
  if (rule === "first-weekday") return working && day <= (weekday === 1 ? 3 : 1);
  if (rule === "last-weekday") return working && last - day < (weekday === 5 ? 3 : 1);
  return rule === DAY_NAMES[weekday] || day === Math.min(Number(rule), last);
}

/**
 * The start and end of each occurrence that could be under way on a day.
 * @param {CardWindow} rule
 * @param {number} today
 * @returns {number[][]}
 */
function occurrencesAround({ repeats, days, from = "00:00", to = "00:00" }, today) {
  if (repeats === "never") {
    const [start, end] = [from, to].map((text) => Date.parse(`${text.slice(0, 10)}T${text.slice(11) || "00:00"}Z`));
    return [[start, to.includes(":") ? end : end + DAY]];
  }
  if (repeats === "yearly") {
    const [first, last] = [from, to].map((text) => [MONTH_NAMES.indexOf(text.slice(0, 3)), Number(text.slice(4))]);
    const crosses = (last[0] - first[0] || last[1] - first[1]) < 0;
    /** @type {(year: number, date: number[]) => number} */
    const on = (year, [month, day]) => Date.UTC(year, month, Math.min(day, daysInMonth(year, month)));
    return [-1, 0, 1]
      .map((offset) => new Date(today).getUTCFullYear() + offset)
      .map((year) => [on(year, first), on(crosses ? year + 1 : year, last) + DAY]);
  }
  const [start, end] = [from, to].map((text) => Date.parse(`1970-01-01T${text}Z`));
  return [today - DAY, today, today + DAY]
    .filter((day) => days.some((rule) => fallsOn(rule, new Date(day))))
    .map((day) => [day + start, day + end + (end <= start ? DAY : 0)]);
}

/**
 * @param {CardWindow} rule
 * @param {string} zone
 * @param {number} now
 */
function endOfOccurrence(rule, zone, now) {
  const today = Math.floor((now + offsetAt(zone, now)) / DAY) * DAY;
  for (const [start, end] of occurrencesAround(rule, today)) {
    if (toInstant(start, zone, false) <= now && now < toInstant(end, zone, true)) return toInstant(end, zone, true);
  }
  return undefined;
}

/**
 * @param {Calendar} calendar
 * @param {number} now
 * @returns {OpenWindow[]}
 */
function openWindows({ zone, windows }, now) {
  return windows.flatMap((rule) => {
    let until = endOfOccurrence(rule, zone, now);
    if (until === undefined) return [];
    // Occurrences that touch, such as Saturday and Sunday, read as one.
    for (let joined = 0; joined < 40; joined++) {
      const later = endOfOccurrence(rule, zone, until);
      if (later === undefined) break;
      until = later;
    }
    return [{ ...rule, until }];
  });
}

/**
 * When the system is not known, every window applies.
 * @param {CardWindow} rule
 * @param {string | undefined} system
 */
function covers(rule, system) {
  return !system || rule.systems.length === 0 || rule.systems.includes(system);
}
