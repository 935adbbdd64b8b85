// Ticks survive a reload or a visit to another card, but not until the next incident.

const TICK_LIFETIME_MS = 12 * 60 * MINUTE;

function startChecklists() {
  const inputs = findAll(".task input:not(.preview *)");
  const boxes = inputs.filter((input) => input instanceof HTMLInputElement);
  if (boxes.length === 0) return;

  const names = nameCheckboxes(boxes);
  const pagePath = location.pathname.replace(/index\.html$/, "");
  const storageKey = `ticks:${pagePath}`;

  const clearButton = createElement("button", { class: "action", type: "button" }, "Clear ticks");
  const actions = createElement("div", { class: "rc" }, createElement("p", { class: "actions" }, clearButton));
  const lastList = boxes[boxes.length - 1].closest("ul, ol");
  lastList?.after(actions);

  const save = () => {
    const changed = names.filter((_, index) => isTickChanged(boxes[index]));
    writeStored(storageKey, JSON.stringify({ at: Date.now(), changed }));
    actions.hidden = changed.length === 0;
  };

  const changedBefore = readChangedTicks(storageKey);
  for (const [index, box] of boxes.entries()) {
    const wasChanged = changedBefore.includes(names[index]);
    box.autocomplete = "off";
    box.checked = wasChanged ? !box.defaultChecked : box.defaultChecked;
    box.addEventListener("change", save);
  }
  actions.hidden = !boxes.some(isTickChanged);

  clearButton.addEventListener("click", () => {
    for (const box of boxes) {
      box.checked = box.defaultChecked;
    }
    save();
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
