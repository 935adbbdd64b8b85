// A card's dispatch panel: the level and the windows for this minute, and for the system that was asked for.

function startCard() {
  const panel = one("#_dispatch");
  if (!panel) return;

  // Paper outlives a window, so it gets the standing level.
  let printing = false;
  const refresh = () => showDispatch(panel, printing);
  keepCurrent(refresh);
  addEventListener("beforeprint", () => ((printing = true), refresh()));
  addEventListener("afterprint", () => ((printing = false), refresh()));
  addEventListener("hashchange", () => {
    refresh();
    if (chosenSystem()) scrollTo(0, 0);
  });
  one("[data-print]")?.addEventListener("click", () => print());
  one("[data-copy-can]")?.addEventListener("click", copyCanReport);
}

function chosenSystem() {
  const name = new URLSearchParams(location.hash.slice(1)).get("system");
  return all(".systems > li").find((row) => row.dataset.system === name);
}

/**
 * @param {HTMLElement} panel
 * @param {boolean} standing
 */
function showDispatch(panel, standing) {
  const now = Date.now();
  /** @type {Calendar} */
  const calendar = JSON.parse(panel.dataset.calendar ?? "");
  const known = standing ? [] : openWindowsIfKnown(calendar, now);
  const open = known ?? [];
  const chosen = standing ? undefined : chosenSystem();
  const subject = (chosen ?? panel).dataset;

  // Redrawing an unchanged banner would make a screen reader say it again.
  const state = JSON.stringify([known, subject.system, standing]);
  if (panel.dataset.shown === state) return;
  panel.dataset.shown = state;

  showAlarm(panel, Number(subject.base), subject.system, open);
  one("#_windows_open")?.replaceChildren(
    ...(known
      ? open.filter((rule) => covers(rule, panel.dataset.system)).map((rule) => windowNotice(rule, now))
      : [
          make(
            "p",
            { class: "notice" },
            `This browser does not know the zone ${calendar.zone}. Check the windows below yourself.`,
          ),
        ]),
  );
  raiseChips(all(".systems > li"), open);
  for (const row of all(".systems > li")) row.ariaCurrent = row === chosen ? "true" : null;
  for (const row of all(".windows > li")) {
    one(".tag.open", row)?.remove();
    if (open.some((rule) => rule.name === row.dataset.window))
      one(".tag", row)?.after(" ", make("span", { class: "tag open" }, "Open"));
  }
}

/**
 * @param {HTMLElement} panel
 * @param {number} base
 * @param {string | undefined} system
 * @param {OpenWindow[]} open
 */
function showAlarm(panel, base, system, open) {
  const level = levelNow(base, open, system);
  const raised = `aised from Box ${base} by an open window`;
  const why =
    level > base
      ? system
        ? `For ${system}, r${raised}`
        : `R${raised}`
      : chosenSystem() && system
        ? `For ${system}`
        : (panel.dataset.caption ?? "");
  one(".alarm", panel)?.replaceWith(
    make(
      "div",
      { class: "alarm", "data-level": String(level) },
      make("strong", {}, `Box ${level}`),
      make("p", {}, make("b", {}, LEVEL_MEANINGS[level]), make("span", {}, why)),
    ),
  );
}

/**
 * @param {OpenWindow} rule
 * @param {number} now
 */
function windowNotice(rule, now) {
  const scope = rule.systems.join(", ") || "All systems";
  return make(
    "p",
    { class: `notice window ${rule.kind}` },
    make("b", {}, `Open now: ${rule.name}`),
    " ",
    make("span", { class: "tag" }, rule.kind),
    make(
      "span",
      { class: "below" },
      dotted(rule.level > 0 ? `${scope} at least Box ${rule.level}` : scope, untilText(rule.until, now), rule.note),
    ),
  );
}

async function copyCanReport() {
  const [report, button] = [one(".can"), one("[data-copy-can]")];
  if (!report || !button) return;
  const text = all("dt", report)
    .map((term) => `${term.textContent}: ${term.nextElementSibling?.textContent}`)
    .join("\n");
  const label = (button.dataset.label ??= button.textContent ?? "");
  button.ariaLive = "polite";
  try {
    await navigator.clipboard.writeText(text);
    button.textContent = "Copied";
  } catch {
    // Plain http has no clipboard API.
    getSelection()?.selectAllChildren(report);
    button.textContent = document.execCommand("copy") ? "Copied" : "Selected: copy it now";
  }
  setTimeout(() => (button.textContent = label), 2500);
}
