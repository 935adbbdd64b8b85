// Keeps a console page current from the server's event stream, and says so when it cannot.

const SILENCE_MEANS_LOST = 25_000;
const RETRY_AFTER = 3000;
const REFRESH_AT_LEAST_EVERY = 30_000;

/**
 * Replacing a part that someone is typing in would lose their text.
 * @param {HTMLElement} part
 */
function isInUse(part) {
  return part.dataset.touched !== undefined || (part.contains(document.activeElement) && Boolean(document.activeElement?.matches("input, select, textarea")));
}

/** @param {Document} fresh */
function replaceLiveParts(fresh) {
  for (const part of all("[data-live]")) {
    const next = fresh.getElementById(part.id);
    if (!next || isInUse(part) || next.isEqualNode(part)) continue;
    const opened = all("details", part).map((details) => details.hasAttribute("open"));
    all("details", next).forEach((details, index) => details.toggleAttribute("open", opened[index] ?? false));
    part.replaceWith(next);
  }
  tickCountdowns();
}

// Counted from when the server said it, so a wrong clock on this device does not matter.
function tickCountdowns() {
  for (const timer of all("[data-seconds]")) {
    const ends = Number((timer.dataset.ends ??= String(performance.now() + 1000 * Number(timer.dataset.seconds))));
    const left = Math.max(0, Math.ceil((ends - performance.now()) / 1000));
    timer.textContent = `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`;
  }
}

/** @param {HTMLElement} warning */
function startLive(warning) {
  let goodAt = new Date();
  let watchdog = 0;
  let refreshing = false;
  let again = false;
  /** @type {EventSource | undefined} */
  let stream;

  /** @param {boolean} lost */
  const showLost = (lost) => {
    warning.hidden = !lost;
    document.body.classList.toggle("lost", lost);
    warning.lastElementChild?.replaceChildren(`This is how things stood at ${goodAt.toLocaleTimeString("en-GB")}. Trying again…`);
  };

  /** @param {number} wait */
  const reconnectAfter = (wait) => {
    clearTimeout(watchdog);
    watchdog = setTimeout(() => {
      if (stream) showLost(true);
      connect();
    }, wait);
  };

  const drop = () => {
    stream?.close();
    showLost(true);
    reconnectAfter(RETRY_AFTER);
  };

  const refresh = async () => {
    again = refreshing;
    if (refreshing) return;
    refreshing = true;
    try {
      const answer = await fetch(warning.dataset.source + location.search, { signal: AbortSignal.timeout(SILENCE_MEANS_LOST) });
      if (!answer.ok) throw new Error(`The page answered ${answer.status}.`);
      replaceLiveParts(new DOMParser().parseFromString(await answer.text(), "text/html"));
      goodAt = new Date();
      if (stream?.readyState === EventSource.OPEN) showLost(false);
    } catch {
      drop();
    }
    refreshing = false;
    if (again) refresh();
  };

  // A browser allows only a few connections to one host, so a hidden tab gives its own up.
  const connect = () => {
    stream?.close();
    stream = undefined;
    clearTimeout(watchdog);
    if (document.hidden) return;
    stream = new EventSource(`${siteRoot()}api/v1/posture/stream?verbose=true`);
    reconnectAfter(SILENCE_MEANS_LOST);
    stream.onerror = drop;
    for (const type of ["open", "activity", "posture.published", "incident.opened", "incident.updated", "incident.resolved"]) stream.addEventListener(type, refresh);
    stream.addEventListener("heartbeat", () => {
      reconnectAfter(SILENCE_MEANS_LOST);
      if (Date.now() - goodAt.getTime() >= REFRESH_AT_LEAST_EVERY) refresh();
    });
  };

  connect();
  document.addEventListener("visibilitychange", connect);
  addEventListener("offline", drop);
  document.addEventListener("input", ({ target }) => target instanceof Element && target.closest("[data-live]")?.setAttribute("data-touched", ""));

  // A form that was refused comes back with its text, which a refresh must not take away.
  if (one(".notice.bad:not(#_lost)")) all("[data-live]:has(input:not([type=hidden]), textarea)").forEach((part) => part.setAttribute("data-touched", ""));
  tickCountdowns();
  setInterval(tickCountdowns, 250);
}

whenReady(() => {
  const warning = one("#_lost");
  if (warning) startLive(warning);
});
