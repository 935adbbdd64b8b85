// The search box. Its data is loaded on first use, so that a card's page stays small.

const RESULTS_SHOWN = 7;

/** @type {Promise<{data: SiteIndex, lookup: LookupIndex}> | undefined} */
let indexOnItsWay;

function loadIndex() {
  return (indexOnItsWay ??= new Promise((resolve, reject) => {
    const script = make("script", { src: `${siteRoot()}theme/search-index.js` });
    const settle = () => {
      const data = window.RunCardsIndex;
      if (data) return resolve({ data, lookup: new LookupIndex(data) });
      indexOnItsWay = undefined;
      reject(new Error("The search data did not load."));
    };
    script.onload = script.onerror = settle;
    document.head.append(script);
  }));
}

/**
 * @param {Hit} hit
 * @param {IndexedAgency} agency
 * @param {number} position
 */
function resultRow({ target, term: [kind, , text] }, agency, position) {
  const open = (openWindowsIfKnown(agency, Date.now()) ?? []).filter((rule) => covers(rule, target.system));
  const title = target.title ?? target.system ?? agency.name;
  const address =
    target.address ??
    `agencies/${target.agency}/index.html${target.system ? `#system=${encodeURIComponent(target.system)}` : ""}`;
  const about = dotted(
    target.tier > 1 && `Tier ${target.tier}`,
    title !== agency.name && agency.name,
    text !== title && kind !== "slug" ? `“${text}”` : agency.contact,
  );
  return make(
    "a",
    { class: "result", role: "option", id: `_result_${position}`, href: siteRoot() + address, tabindex: "-1" },
    make(
      "span",
      {},
      make("b", {}, title),
      ...open.slice(0, 1).flatMap((rule) => [" ", make("span", { class: "tag open" }, `${rule.kind} now`)]),
      make("span", { class: "quiet below" }, about),
    ),
    levelChip(levelNow(target.level, open, target.system)),
  );
}

function startSearch() {
  const [input, panel, list, status] = [one("#_search"), one(".results"), one("#_results"), one(".results > p")];
  if (!(input instanceof HTMLInputElement) || !input.form || !panel || !list || !status) return;
  let selected = 0;

  /** @param {number} position */
  const select = (position) => {
    const rows = all(".result", list);
    selected = (position + rows.length) % (rows.length || 1);
    rows.forEach((row, index) => (row.ariaSelected = String(index === selected)));
    if (rows.length > 0 && !panel.hidden) input.setAttribute("aria-activedescendant", rows[selected].id);
    else input.removeAttribute("aria-activedescendant");
  };

  /** @param {boolean} open */
  const show = (open) => {
    panel.hidden = !open;
    list.hidden = list.childElementCount === 0;
    input.ariaExpanded = String(open && !list.hidden);
    select(0);
  };

  /** @type {string | undefined} */
  let answered;
  const search = async () => {
    try {
      const { data, lookup } = await loadIndex();
      if (answered === input.value && !panel.hidden) return;
      const hits = lookup.find((answered = input.value)).slice(0, RESULTS_SHOWN);
      list.replaceChildren(...hits.map((hit, position) => resultRow(hit, data.agencies[hit.target.agency], position)));
      status.textContent = hits.length > 0 ? "" : "No card matches. Try the system's name, or browse the agencies.";
    } catch {
      status.textContent = "Search could not load. Browse the agencies on the home page.";
    }
    show(input.value.trim() !== "");
  };

  input.addEventListener("focus", search);
  input.addEventListener("input", search);
  input.addEventListener("keydown", (event) => {
    if (event.key === "Escape") show(false);
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    select(selected + (event.key === "ArrowDown" ? 1 : -1));
  });
  input.form.addEventListener("submit", async (event) => {
    event.preventDefault();
    await search();
    all(".result", list)[selected]?.click();
  });

  // A press on a result must not blur the box, or the list would close before the click lands.
  panel.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", () => input.blur());
  input.addEventListener("blur", () => show(false));
  document.addEventListener("keydown", (event) => {
    if (
      event.key !== "/" ||
      (event.target instanceof Element && event.target.matches("input:not([type=checkbox]), textarea, select"))
    )
      return;
    event.preventDefault();
    input.focus();
    input.select();
  });
}
