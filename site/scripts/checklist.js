// Ticks survive a reload or a visit to another card, but not until the next incident.

const TICKS_LAST = 12 * 60 * MINUTE;

function startChecklists() {
  const boxes = all(".task input:not(.preview *)").filter((box) => box instanceof HTMLInputElement);
  if (boxes.length === 0) return;

  // Ticks go by their text, so an edited list does not shift them onto other steps.
  const texts = boxes.map((box) => box.parentElement?.textContent ?? "");
  const names = texts.map((text, index) => `${texts.slice(0, index).filter((other) => other === text).length} ${text}`);
  const key = `ticks:${location.pathname.replace(/index\.html$/, "")}`;
  const clear = make("button", { class: "action", type: "button" }, "Clear ticks");
  const actions = make("div", { class: "rc" }, make("p", { class: "actions" }, clear));
  boxes[boxes.length - 1].closest("ul, ol")?.after(actions);

  const changed = () => names.filter((_, index) => boxes[index].checked !== boxes[index].defaultChecked);
  const save = () => {
    memory.set(key, JSON.stringify({ at: Date.now(), changed: changed() }));
    actions.hidden = changed().length === 0;
  };

  /** @type {{at: number, changed: string[]} | null} */
  const saved = JSON.parse(memory.get(key) ?? "null");
  const recent = saved && Date.now() - saved.at < TICKS_LAST ? saved.changed : [];
  boxes.forEach((box, index) => {
    box.autocomplete = "off";
    box.checked = box.defaultChecked !== recent.includes(names[index]);
    box.addEventListener("change", save);
  });
  actions.hidden = changed().length === 0;
  clear.addEventListener("click", () => {
    for (const box of boxes) box.checked = box.defaultChecked;
    save();
    boxes[0].focus();
  });
}
