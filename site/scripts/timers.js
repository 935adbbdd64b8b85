// Clocks and countdowns. They run from when the server said it,
// so a wrong clock on this device does not matter.

/** @param {number} value */
function twoDigits(value) {
  return String(value).padStart(2, "0");
}

/**
 * With units, so that it is not taken for a time of day.
 * @param {number} totalSeconds
 */
function formatDuration(totalSeconds) {
  const hours = Math.floor(totalSeconds / 3600);
  const minutes = Math.floor(totalSeconds / 60) % 60;
  const seconds = totalSeconds % 60;
  if (hours > 0) return `${hours}h ${twoDigits(minutes)}m`;
  return `${minutes}m ${twoDigits(seconds)}s`;
}

function tickTimers() {
  for (const timer of findAll("[data-seconds], [data-since]")) {
    tickTimer(timer);
  }
}

/**
 * A timer counts down from data-seconds, or up from data-since.
 * With data-late, a countdown goes on past zero, after those words.
 * @param {HTMLElement} timer
 */
function tickTimer(timer) {
  const now = performance.now();
  timer.dataset.seen ??= String(now);
  const { seen, seconds, since, late } = timer.dataset;

  const secondsPassed = Math.floor((now - Number(seen)) / 1000);
  const secondsLeft = Number(seconds) - secondsPassed;
  const isLate = secondsLeft < 0 && late !== undefined;

  let text;
  if (isLate) {
    text = `${late} ${formatDuration(-secondsLeft)}`;
  } else {
    const secondsShown = since ? Number(since) + secondsPassed : secondsLeft;
    text = formatDuration(Math.max(0, secondsShown));
  }

  timer.toggleAttribute("data-is-late", isLate);
  if (timer.textContent !== text) timer.textContent = text;
}
