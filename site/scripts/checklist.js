// Ticks survive a reload or a visit to another card, but not until the next incident.

const TICK_LIFETIME_MS = 12 * 60 * MINUTE;

/** @type {Map<HTMLInputElement, {incidentKey: string, box: SharedBox}>} Filled on the hosted site. */
const sharedBoxes = new Map();

function findCheckboxes() {
  return findAll(".task input:not(.preview *)").filter((input) => input instanceof HTMLInputElement);
}

function getTicksKey() {
  return `ticks:${toPagePath(location.pathname)}`;
}

/** A tick that an incident shares is kept by the server, and must not outlive the incident on this device. */
function saveOwnTicks() {
  const boxes = findCheckboxes();
  const isOwnTick = (/** @type {HTMLInputElement} */ box) => isTickChanged(box) && !sharedBoxes.has(box);
  const changed = nameCheckboxes(boxes).filter((_, index) => isOwnTick(boxes[index]));
  writeStored(getTicksKey(), JSON.stringify({ at: Date.now(), changed }));
  findOne(".clear-ticks")?.toggleAttribute("hidden", changed.length === 0);
}

function startChecklists() {
  const boxes = findCheckboxes();
  if (boxes.length === 0) return;

  const clearButton = createElement("button", { class: "action", type: "button" }, "Clear ticks");
  const actions = createElement(
    "div",
    { class: "rc clear-ticks" },
    createElement("p", { class: "actions" }, clearButton),
  );
  const lastList = boxes[boxes.length - 1].closest("ul, ol");
  lastList?.after(actions);

  const names = nameCheckboxes(boxes);
  const changedBefore = readChangedTicks(getTicksKey());
  for (const [index, box] of boxes.entries()) {
    const wasChanged = changedBefore.includes(names[index]);
    box.autocomplete = "off";
    box.checked = wasChanged ? !box.defaultChecked : box.defaultChecked;
    box.addEventListener("change", saveOwnTicks);
  }
  actions.hidden = !boxes.some(isTickChanged);

  clearButton.addEventListener("click", () => {
    for (const box of boxes) {
      box.checked = box.defaultChecked;
    }
    saveOwnTicks();
    boxes[0].focus();
  });
}

/**
 * Ticks go by their text, so an edited list does not shift them onto other steps.
 * A number tells steps with the same text apart.
 * @param {HTMLInputElement[]} boxes
 */
function nameCheckboxes(boxes) {
  const texts = boxes.map((box) => box.parentElement?.textContent ?? "");
  return texts.map((text, index) => {
    const earlierCopies = texts.slice(0, index).filter((other) => other === text);
    return `${earlierCopies.length} ${text}`;
  });
}

/** @param {HTMLInputElement} box */
function isTickChanged(box) {
  return box.checked !== box.defaultChecked;
}

/** @param {string} storageKey */
function readChangedTicks(storageKey) {
  /** @type {{at: number, changed: string[]} | null} */
  const saved = JSON.parse(readStored(storageKey) ?? "null");
  if (!saved) return [];

  const isRecent = Date.now() - saved.at < TICK_LIFETIME_MS;
  return isRecent ? saved.changed : [];
}
