// On the hosted site: while an incident uses the card, its ticks are the incident's, and everyone sees them.

const SHARED_TICKS_REFRESH_MS = 3000;

/** @type {RequestInit} After Back, a browser would reuse the answer from before the incident was declared. */
const ALWAYS_ASK = { cache: "no-store" };

/** @typedef {{text: string, done: boolean, path: string, field: string}} SharedBox */
/** @typedef {{mayDeclare: boolean | null, incidentKey: string | null, boxes: SharedBox[]}} CardUse */

// An answer that was asked for before a tick would undo that tick on the page.
let tickCount = 0;
let unsentTicks = 0;

/** @returns {Promise<CardUse | undefined>} Undefined without the server. */
async function fetchCardUse() {
  const { agency, card } = findOne("#_use:not(.preview *)")?.dataset ?? {};
  if (!agency) return undefined;

  try {
    const response = await fetch(
      `${siteRoot()}console/card-use?card=${encodeURIComponent(card || agency)}`,
      ALWAYS_ASK,
    );
    return response.ok ? await response.json() : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Pairs the page's boxes with the incident's, by their text and in order.
 * @param {CardUse} use
 */
function matchSharedBoxes({ incidentKey, boxes }) {
  sharedBoxes.clear();
  const unmatched = [...boxes];
  for (const input of findCheckboxes()) {
    const text = removeLayout(input.parentElement?.textContent ?? "");
    const position = unmatched.findIndex((box) => removeLayout(box.text) === text);
    if (incidentKey && position >= 0) sharedBoxes.set(input, { incidentKey, box: unmatched.splice(position, 1)[0] });
  }
}

/** @param {CardUse} use */
function showSharedTicks(use) {
  matchSharedBoxes(use);
  for (const [input, { box }] of sharedBoxes) {
    input.checked = box.done;
  }

  findOne("main")?.classList.toggle("shares-ticks", sharedBoxes.size > 0);
  const note = findOne("#_shared") ?? createElement("p", { id: "_shared", class: "hint no-print" });
  note.textContent = sharedBoxes.size > 0 ? `Ticks are shared with everyone on ${use.incidentKey}.` : "";
  if (!note.isConnected) findCheckboxes()[0]?.closest("ul, ol")?.before(note);
}

/** @param {HTMLInputElement} input */
async function sendTick(input) {
  const shared = sharedBoxes.get(input);
  if (!shared) return;

  const { incidentKey, box } = shared;
  const isDone = input.checked;
  findOne(".unshared")?.remove();
  tickCount++;
  unsentTicks++;
  const response = await sendJson("PATCH", `incidents/${incidentKey}/${box.path}`, { [box.field]: isDone });
  unsentTicks--;
  tickCount++;
  if (response?.ok) return;

  input.checked = !isDone;
  const reason = response?.status === 403 ? "Only a MIM can tick this." : "Not saved. Try again.";
  input.closest("li")?.append(createElement("p", { class: "unshared", role: "alert" }, reason));
}

/** What the reader ticked before the card was in use goes to the incident. */
async function shareOwnTicks() {
  const ticked = findCheckboxes().filter((input) => input.checked && isTickChanged(input) && !sharedBoxes.has(input));
  const use = ticked.length > 0 ? await fetchCardUse() : undefined;
  if (!use) return;

  matchSharedBoxes(use);
  for (const input of ticked) {
    await sendTick(input);
  }
  saveOwnTicks();
}

async function refreshCardUse() {
  const countBefore = tickCount;
  const use = await fetchCardUse();
  if (use && unsentTicks === 0 && tickCount === countBefore) showSharedTicks(use);
  return use;
}

function startSharedTicks() {
  const inputs = findCheckboxes();
  if (inputs.length === 0 || !findOne("#_use:not(.preview *)")) return;

  for (const input of inputs) {
    input.addEventListener("change", () => sendTick(input));
  }

  // A card that is not in use asks only now and then whether it has come to be.
  const refreshIfSeen = () => document.hidden || refreshCardUse();
  scheduleRefresh(refreshIfSeen);
  setInterval(() => sharedBoxes.size > 0 && refreshIfSeen(), SHARED_TICKS_REFRESH_MS);
}
