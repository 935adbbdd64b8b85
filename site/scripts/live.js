// Keeps a console page current from the server's event stream, and says so when it cannot.

const SILENCE_TIMEOUT_MS = 25_000;
const RECONNECT_DELAY_MS = 3000;
const MAX_PAGE_AGE_MS = 30_000;
const CATCH_UP_INTERVAL_MS = 500;

// A click lands just after the pointer is released.
const CLICK_GRACE_MS = 100;

/** @type {Document | undefined} The newest page that the server has sent. */
let newestPage;
let newestPageRequestedAt = 0;
let isPointerDown = false;

/** @type {WeakMap<Element, Element>} What the server sent for each part, before timers and typing changed it. */
const originalParts = new WeakMap();

/**
 * Responses can overtake each other, so an older one is dropped.
 * @param {string} html
 * @param {number} requestedAt
 */
function showPage(html, requestedAt) {
  if (requestedAt >= newestPageRequestedAt) {
    newestPage = parsePage(html);
    newestPageRequestedAt = requestedAt;
  }
  updateLiveParts();
}

function updateLiveParts() {
  for (const part of findAll("[data-live]")) {
    const newest = newestPage?.getElementById(part.id);
    const original = originalParts.get(part) ?? part;
    if (!newest || newest.isEqualNode(original)) continue;

    if (isPartInUse(part)) {
      updateUntouchedFields(part);
    } else {
      replacePart(part, newest);
    }
  }
  tickTimers();
}

/**
 * Replacing a part would move the cursor of someone typing in it, or swallow a click.
 * @param {HTMLElement} part
 */
function isPartInUse(part) {
  const isPressed = isPointerDown && part.matches(":hover, :active");
  const isTypedIn = part.contains(document.activeElement) && isDraftField(document.activeElement);
  const isSending = findOne("[aria-busy]", part) !== null;
  return isPressed || isTypedIn || isSending;
}

/**
 * A form that showed old values would send them, and undo what someone else has done.
 * @param {HTMLElement} part
 */
function updateUntouchedFields(part) {
  for (const field of findAll("input, textarea, select", part)) {
    const newest = newestPage?.getElementById(field.id);
    if (!isDraftField(field) || !isDraftField(newest) || hasDraft(field)) continue;

    if (field.value !== newest.value) field.value = newest.value;
  }
}

/**
 * Keeps what the user has in the part: open details, drafts, a refusal and the focus.
 * @param {HTMLElement} part
 * @param {HTMLElement} newest
 */
function replacePart(part, newest) {
  const openDetails = findAll("details[open]", part).map(nameDetails);
  const focusedId = document.activeElement?.id;
  const refusal = findOne(".refusal", part);

  const replacement = document.importNode(newest, true);
  for (const details of findAll("details", replacement)) {
    details.toggleAttribute("open", openDetails.includes(nameDetails(details)));
  }
  originalParts.set(replacement, newest);
  part.replaceWith(replacement);

  restoreDrafts(replacement);
  if (refusal) replacement.append(refusal);

  const hasLostFocus = document.activeElement === document.body;
  if (focusedId && hasLostFocus) {
    document.getElementById(focusedId)?.focus({ preventScroll: true });
  }
}

/** @param {HTMLElement} details */
function nameDetails(details) {
  return details.id || findOne("summary", details)?.textContent;
}

/** Listens to the event stream, fetches the page again when there is news, and reconnects. */
class LiveConnection {
  /** @param {HTMLElement} warning Shown while the connection is lost. It also holds the addresses. */
  constructor(warning) {
    this.warning = warning;
    this.refreshedAt = new Date();
    this.reconnectTimer = 0;
    this.isRefreshing = false;
    this.isRefreshQueued = false;
    /** @type {EventSource | undefined} */
    this.stream = undefined;
  }

  connect() {
    this.stream?.close();
    this.stream = undefined;
    clearTimeout(this.reconnectTimer);

    // A browser allows only a few connections to one host, so a hidden tab gives its own up.
    if (document.hidden) return;

    this.stream = new EventSource(`${this.warning.dataset.stream}?verbose=true`);
    this.reconnectAfter(SILENCE_TIMEOUT_MS);
    this.stream.onerror = () => this.handleFailure();
    this.stream.addEventListener("heartbeat", (event) => this.handleHeartbeat(event));
  }

  /** @param {MessageEvent<string>} event */
  handleHeartbeat(event) {
    this.reconnectAfter(SILENCE_TIMEOUT_MS);

    const heartbeat = JSON.parse(event.data);
    const isPageOld = Date.now() - this.refreshedAt.getTime() >= MAX_PAGE_AGE_MS;
    if (heartbeat.news || isPageOld) this.refresh();
  }

  handleFailure() {
    this.stream?.close();
    this.setLost(true);
    this.reconnectAfter(RECONNECT_DELAY_MS);
  }

  /** @param {number} delay */
  reconnectAfter(delay) {
    clearTimeout(this.reconnectTimer);
    this.reconnectTimer = setTimeout(() => {
      if (this.stream) this.setLost(true);
      this.connect();
    }, delay);
  }

  /** One request runs at a time. News that comes meanwhile leads to one more. */
  async refresh() {
    if (this.isRefreshing) {
      this.isRefreshQueued = true;
      return;
    }

    this.isRefreshQueued = false;
    this.isRefreshing = true;
    try {
      await this.fetchPage();
    } catch {
      this.handleFailure();
    }
    this.isRefreshing = false;
    if (this.isRefreshQueued) this.refresh();
  }

  async fetchPage() {
    const requestedAt = performance.now();
    const url = this.warning.dataset.source + location.search;
    const response = await fetch(url, { signal: AbortSignal.timeout(SILENCE_TIMEOUT_MS) });
    if (!response.ok) throw new Error(`The page answered ${response.status}.`);

    const html = await response.text();
    showPage(html, requestedAt);
    this.refreshedAt = new Date();
    if (this.stream?.readyState === EventSource.OPEN) this.setLost(false);
  }

  /** @param {boolean} isLost */
  setLost(isLost) {
    this.warning.hidden = !isLost;
    document.body.classList.toggle("lost", isLost);

    const time = this.refreshedAt.toLocaleTimeString("en-GB");
    this.warning.lastElementChild?.replaceChildren(`This is how things stood at ${time}. Trying again…`);
  }
}

function trackPointer() {
  const release = () => {
    isPointerDown = false;
  };
  addEventListener("pointerdown", () => {
    isPointerDown = true;
  });
  addEventListener("pointerup", () => setTimeout(release, CLICK_GRACE_MS));
  addEventListener("pointercancel", () => setTimeout(release, CLICK_GRACE_MS));
}

/** @param {HTMLElement} warning */
function startLive(warning) {
  const connection = new LiveConnection(warning);
  connection.connect();
  document.addEventListener("visibilitychange", () => connection.connect());
  addEventListener("offline", () => connection.handleFailure());
  addEventListener("online", () => connection.connect());

  // A part that was in use catches up once it is free.
  trackPointer();
  setInterval(updateLiveParts, CATCH_UP_INTERVAL_MS);
  tickTimers();
}

whenReady(() => {
  const warning = findOne("#_lost");
  if (!warning) return;

  startDrafts();
  startLive(warning);
});
