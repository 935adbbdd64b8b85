// The search box. Its data is loaded on first use, so that a card's page stays small.

const MAX_RESULTS_SHOWN = 7;

/** @typedef {{data: SiteIndex, lookup: LookupIndex}} LoadedIndex */

/** @type {Promise<LoadedIndex> | undefined} */
let indexRequest;

function loadIndex() {
  indexRequest ??= requestIndex();
  return indexRequest;
}

/** @returns {Promise<LoadedIndex>} */
function requestIndex() {
  return new Promise((resolve, reject) => {
    const settle = () => {
      const data = window.RunCardsIndex;
      if (data) {
        resolve({ data, lookup: new LookupIndex(data) });
        return;
      }

      // The next search tries again.
      indexRequest = undefined;
      reject(new Error("The search data did not load."));
    };

    const script = createElement("script", { src: `${siteRoot()}theme/search-index.js` });
    script.addEventListener("load", settle);
    script.addEventListener("error", settle);
    document.head.append(script);
  });
}

/** @param {Target} target */
function getTargetAddress(target) {
  const fragment = target.system ? `#system=${encodeURIComponent(target.system)}` : "";
  return target.address ?? `agencies/${target.agency}/index.html${fragment}`;
}

/**
 * The line under a result's title. It quotes what matched, if the title does not show it.
 * @param {Hit} hit
 * @param {IndexedAgency} agency
 * @param {string} title
 */
function describeHit({ target, term }, agency, title) {
  const [kind, , text] = term;
  const tier = target.tier > 1 ? `Tier ${target.tier}` : "";
  const agencyName = title === agency.name ? "" : agency.name;
  const isWorthQuoting = text !== title && kind !== "slug";
  return joinWithDots(tier, agencyName, isWorthQuoting ? `“${text}”` : agency.contact);
}

/**
 * @param {Hit} hit
 * @param {IndexedAgency} agency
 * @param {number} position
 */
function createResultRow(hit, agency, position) {
  const target = hit.target;
  const title = target.title ?? target.system ?? agency.name;
  const open = openWindowsIfKnown(agency, Date.now()) ?? [];

  const label = createElement("span", {}, createElement("b", {}, title));
  const firstOpen = open.find((rule) => coversSystem(rule, target.system));
  if (firstOpen) {
    label.append(" ", createElement("span", { class: "tag open" }, `${firstOpen.kind} now`));
  }
  label.append(createElement("span", { class: "quiet below" }, describeHit(hit, agency, title)));

  const attributes = {
    class: "result",
    role: "option",
    id: `_result_${position}`,
    href: siteRoot() + getTargetAddress(target),
    tabindex: "-1",
  };
  const chip = createLevelChip(currentLevel(target.level, open, target.system));
  return createElement("a", attributes, label, chip);
}

/** A combobox: the input, and the panel below it with the list of results and a status line. */
class SearchBox {
  /**
   * @param {HTMLInputElement} input
   * @param {HTMLElement} panel
   * @param {HTMLElement} list
   * @param {HTMLElement} status
   */
  constructor(input, panel, list, status) {
    this.input = input;
    this.panel = panel;
    this.list = list;
    this.status = status;
    this.selectedIndex = 0;
    /** @type {string | undefined} */
    this.lastQuery = undefined;
  }

  async search() {
    try {
      const index = await loadIndex();
      const query = this.input.value;
      const isAlreadyShown = query === this.lastQuery && !this.panel.hidden;
      if (isAlreadyShown) return;

      this.lastQuery = query;
      this.showResults(index, query);
    } catch {
      this.status.textContent = "Search could not load. Browse the agencies on the home page.";
    }
    this.setOpen(this.input.value.trim() !== "");
  }

  /**
   * @param {LoadedIndex} index
   * @param {string} query
   */
  showResults({ data, lookup }, query) {
    const hits = lookup.find(query).slice(0, MAX_RESULTS_SHOWN);
    const rows = hits.map((hit, position) => createResultRow(hit, data.agencies[hit.target.agency], position));
    this.list.replaceChildren(...rows);
    this.status.textContent = hits.length > 0 ? "" : "No card matches. Try the system's name, or browse the agencies.";
  }

  /** @param {boolean} isOpen */
  setOpen(isOpen) {
    const hasResults = this.list.childElementCount > 0;
    this.panel.hidden = !isOpen;
    this.list.hidden = !hasResults;
    this.input.ariaExpanded = String(isOpen && hasResults);
    this.select(0);
  }

  /** @param {number} position One past either end wraps around. */
  select(position) {
    const rows = findAll(".result", this.list);
    const hasResults = rows.length > 0;
    this.selectedIndex = hasResults ? (position + rows.length) % rows.length : 0;
    for (const [index, row] of rows.entries()) {
      row.ariaSelected = String(index === this.selectedIndex);
    }

    if (hasResults && !this.panel.hidden) {
      this.input.setAttribute("aria-activedescendant", rows[this.selectedIndex].id);
    } else {
      this.input.removeAttribute("aria-activedescendant");
    }
  }

  /** @param {KeyboardEvent} event */
  handleKey(event) {
    switch (event.key) {
      case "Escape":
        this.setOpen(false);
        break;
      case "ArrowDown":
        event.preventDefault();
        this.select(this.selectedIndex + 1);
        break;
      case "ArrowUp":
        event.preventDefault();
        this.select(this.selectedIndex - 1);
        break;
    }
  }

  /** @param {SubmitEvent} event */
  async openSelected(event) {
    event.preventDefault();
    await this.search();
    const rows = findAll(".result", this.list);
    rows[this.selectedIndex]?.click();
  }
}

/**
 * The "/" key goes to the search box, unless the reader is typing somewhere.
 * @param {KeyboardEvent} event
 * @param {HTMLInputElement} input
 */
function handleSearchShortcut(event, input) {
  if (event.key !== "/") return;

  const target = event.target;
  const isTyping = target instanceof Element && target.matches("input:not([type=checkbox]), textarea, select");
  if (isTyping) return;

  event.preventDefault();
  input.focus();
  input.select();
}

function startSearch() {
  const input = findOne("#_search");
  const panel = findOne(".results");
  const list = findOne("#_results");
  const status = findOne(".results > p");
  if (!(input instanceof HTMLInputElement) || !input.form) return;
  if (!panel || !list || !status) return;

  const box = new SearchBox(input, panel, list, status);
  input.addEventListener("focus", () => box.search());
  input.addEventListener("input", () => box.search());
  input.addEventListener("keydown", (event) => box.handleKey(event));
  input.addEventListener("blur", () => box.setOpen(false));
  input.form.addEventListener("submit", (event) => box.openSelected(event));

  // A press on a result must not blur the box, or the list would close before the click lands.
  panel.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", () => input.blur());
  document.addEventListener("keydown", (event) => handleSearchShortcut(event, input));
}
