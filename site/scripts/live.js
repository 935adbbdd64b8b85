// Keeps a console page current from the server's event stream, and says so when it cannot.

const SILENCE_MEANS_LOST = 25_000;
const RETRY_AFTER = 3000;
const REFRESH_AT_LEAST_EVERY = 30_000;

/** @type {Document | undefined} The newest page that the server has sent. */
let newestPage;
let newestAskedAt = 0;
let isPressing = false;

/**
 * Replacing a part would move the cursor of someone typing in it, or swallow a click.
 * @param {HTMLElement} part
 */
function isInUse(part) {
  return (
    (isPressing && part.matches(":hover, :active")) ||
    (part.contains(document.activeElement) && isField(document.activeElement)) ||
    one("[aria-busy]", part) !== null
  );
}

/** @type {WeakMap<Element, Element>} What the server sent for each part, before timers and typing changed it. */
const asSent = new WeakMap();

/**
 * A form that showed old values would send them, and undo what someone else has done.
 * @param {HTMLElement} part
 */
function followUntouchedFields(part) {
  for (const field of all("input, textarea, select", part)) {
    const sent = newestPage?.getElementById(field.id);
    if (isField(field) && isField(sent) && !(field.id in drafts) && field.value !== sent.value)
      field.value = sent.value;
  }
}

function replaceLiveParts() {
  for (const part of all("[data-live]")) {
    const sent = newestPage?.getElementById(part.id);
    if (!sent || sent.isEqualNode(asSent.get(part) ?? part)) continue;
    if (isInUse(part)) {
      followUntouchedFields(part);
      continue;
    }
    const next = document.importNode(sent, true);
    const nameOf = (/** @type {HTMLElement} */ details) => details.id || one("summary", details)?.textContent;
    const [opened, focused, refusal] = [
      all("details[open]", part).map(nameOf),
      document.activeElement?.id,
      one(".refusal", part),
    ];
    for (const details of all("details", next)) details.toggleAttribute("open", opened.includes(nameOf(details)));
    asSent.set(next, sent);
    part.replaceWith(next);
    restoreDrafts(next);
    if (refusal) next.append(refusal);
    if (focused && document.activeElement === document.body)
      document.getElementById(focused)?.focus({ preventScroll: true });
  }
  tickTimers();
}

/**
 * Answers can overtake each other, so an older one is dropped.
 * @param {string} html
 * @param {number} askedAt
 */
function showPage(html, askedAt) {
  if (askedAt >= newestAskedAt)
    [newestPage, newestAskedAt] = [new DOMParser().parseFromString(html, "text/html"), askedAt];
  replaceLiveParts();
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
    warning.lastElementChild?.replaceChildren(
      `This is how things stood at ${goodAt.toLocaleTimeString("en-GB")}. Trying again…`,
    );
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
      const askedAt = performance.now();
      const answer = await fetch(warning.dataset.source + location.search, {
        signal: AbortSignal.timeout(SILENCE_MEANS_LOST),
      });
      if (!answer.ok) throw new Error(`The page answered ${answer.status}.`);
      showPage(await answer.text(), askedAt);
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
    stream = new EventSource(`${warning.dataset.stream}?verbose=true`);
    reconnectAfter(SILENCE_MEANS_LOST);
    stream.onerror = drop;
    stream.addEventListener("heartbeat", ({ data }) => {
      reconnectAfter(SILENCE_MEANS_LOST);
      if (JSON.parse(data).news || Date.now() - goodAt.getTime() >= REFRESH_AT_LEAST_EVERY) refresh();
    });
  };

  connect();
  document.addEventListener("visibilitychange", connect);
  addEventListener("offline", drop);
  addEventListener("online", connect);

  // A part that was in use catches up once it is free.
  addEventListener("pointerdown", () => (isPressing = true));
  for (const type of ["pointerup", "pointercancel"])
    addEventListener(type, () => setTimeout(() => (isPressing = false), 100));
  setInterval(replaceLiveParts, 500);
  tickTimers();
}

whenReady(() => {
  const warning = one("#_lost");
  if (!warning) return;
  startDrafts();
  startLive(warning);
});
