// Clocks and countdowns. They run from when the server said it, so a wrong clock on this device does not matter.

/**
 * With units, so that it is not taken for a time of day.
 * @param {number} seconds
 */
function clockFace(seconds) {
  const [hours, minutes, rest] = [
    Math.floor(seconds / 3600),
    Math.floor(seconds / 60) % 60,
    String(seconds % 60).padStart(2, "0"),
  ];
  return hours > 0 ? `${hours}h ${String(minutes).padStart(2, "0")}m` : `${minutes}m ${rest}s`;
}

function tickTimers() {
  for (const timer of all("[data-seconds], [data-since]")) {
    const passed = Math.floor((performance.now() - Number((timer.dataset.seen ??= String(performance.now())))) / 1000);
    const left = Number(timer.dataset.seconds) - passed;
    const isLate = left < 0 && timer.dataset.late !== undefined;
    const text = isLate
      ? `${timer.dataset.late} ${clockFace(-left)}`
      : clockFace(Math.max(0, timer.dataset.since ? Number(timer.dataset.since) + passed : left));
    timer.toggleAttribute("data-is-late", isLate);
    if (timer.textContent !== text) timer.textContent = text;
  }
}
