// The search box. Its data is loaded on first use, so that a card's page stays small.

const NO_SELECTION = -1;

/** @type {Promise<LookupIndex> | undefined} */
let indexRequest;

function loadIndex() {
  indexRequest ??= requestIndex();
  return indexRequest;
}

/** @returns {Promise<LookupIndex>} */
function requestIndex() {
  return new Promise((resolve, reject) => {
    const settle = () => {
      const data = window.RunCardsIndex;
      if (data) {
        const index = new LookupIndex(data);
        resolve(index);
        warmUp(index);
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

/**
 * The first searches compile patterns and code. Making a few before anyone types keeps the first keystrokes quick.
 * @param {LookupIndex} index
 */
async function warmUp(index) {
  for (const words of ["the", "Hi, nothng workd today", "s", "c"]) {
    await new Promise((resolve) => setTimeout(resolve));
    const isTyping = findOne(".results")?.hidden === false;
    if (isTyping) return;

    lookUp(index, words);
  }
}

/** A combobox: the input, and the panel below it with a status line, the results, and where else to turn. */
class SearchBox {
  /**
   * @param {HTMLInputElement} input
   * @param {{panel: HTMLElement, status: HTMLElement, list: HTMLElement, offers: HTMLElement}} parts
   */
  constructor(input, { panel, status, list, offers }) {
    this.input = input;
    this.panel = panel;
    this.status = status;
    this.list = list;
    this.offers = offers;
    this.selectedIndex = NO_SELECTION;
    /** @type {string | undefined} */
    this.lastQuery = undefined;
  }

  async search() {
    const index = await loadIndex().catch(() => undefined);
    const query = this.input.value;
    const isAlreadyShown = query === this.lastQuery && !this.panel.hidden;
    if (isAlreadyShown) return;

    if (index) {
      this.lastQuery = query;
      this.showResults(index, query);
    } else {
      this.status.textContent = "Search could not load. Browse the agencies on the home page.";
    }
    this.setOpen(query.trim() !== "");
  }

  /**
   * @param {LookupIndex} index
   * @param {string} query
   */
  showResults(index, query) {
    const ranking = lookUp(index, query);
    const hits = listHitsToShow(ranking);
    this.list.replaceChildren(...hits.map((hit, position) => createResultRow(hit, index.data, position)));

    if (hits[0]?.isStrong) {
      this.status.textContent = "";
      this.offers.replaceChildren();
      return;
    }

    const hasCards = ranking.cards.length > 0;
    this.status.textContent = hasCards
      ? "No sure match. Choose one, or add the system's name."
      : "No card matches. Try the system's name, or choose an agency.";
    this.offers.replaceChildren(...createOffers(index.data, hasCards));
  }

  /** @param {boolean} isOpen */
  setOpen(isOpen) {
    const hasResults = this.list.childElementCount > 0;
    this.panel.hidden = !isOpen;
    this.list.hidden = !hasResults;
    this.input.ariaExpanded = String(isOpen && hasResults);

    // Enter must not jump to a guess that nobody chose.
    const isSure = this.list.firstElementChild?.matches(":not(.weak)");
    this.select(isSure ? 0 : NO_SELECTION);
  }

  /** @param {number} position */
  select(position) {
    const rows = findAll(".result", this.list);
    this.selectedIndex = position;
    for (const [index, row] of rows.entries()) {
      row.ariaSelected = String(index === position);
    }

    const selected = rows[position];
    if (selected && !this.panel.hidden) {
      this.input.setAttribute("aria-activedescendant", selected.id);
    } else {
      this.input.removeAttribute("aria-activedescendant");
    }
  }

  /** @param {KeyboardEvent} event */
  handleKey(event) {
    const last = this.list.childElementCount - 1;
    switch (event.key) {
      case "Escape":
        this.setOpen(false);
        break;
      case "ArrowDown":
        event.preventDefault();
        this.select(this.selectedIndex < last ? this.selectedIndex + 1 : 0);
        break;
      case "ArrowUp":
        event.preventDefault();
        this.select(this.selectedIndex > 0 ? this.selectedIndex - 1 : last);
        break;
    }
  }

  /**
   * A box of one line would run a ticket's lines together, and its greeting into its first sentence.
   * @param {ClipboardEvent} event
   */
  pasteLines(event) {
    const lines = (event.clipboardData?.getData("text/plain") ?? "").trim().split(/\s*[\r\n]\s*/);
    if (lines.length < 2) return;

    event.preventDefault();
    const sentences = lines.map((line) => (/[.,:;!?]$/.test(line) ? line : `${line}.`));
    const { selectionStart, selectionEnd } = this.input;
    this.input.setRangeText(sentences.join(" "), selectionStart ?? 0, selectionEnd ?? 0, "end");
    this.search();
  }

  /** @param {FocusEvent} event */
  closeIfLeft(event) {
    const isStillInside = event.relatedTarget instanceof Node && this.input.form?.contains(event.relatedTarget);
    if (!isStillInside) this.setOpen(false);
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
  const status = findOne(".results > p");
  const list = findOne("#_results");
  const offers = findOne(".offers");
  if (!(input instanceof HTMLInputElement) || !input.form) return;
  if (!panel || !status || !list || !offers) return;

  const box = new SearchBox(input, { panel, status, list, offers });
  input.addEventListener("focus", () => box.search());
  input.addEventListener("input", () => box.search());
  input.addEventListener("paste", (event) => box.pasteLines(event));
  input.addEventListener("keydown", (event) => box.handleKey(event));
  input.form.addEventListener("focusout", (event) => box.closeIfLeft(event));
  input.form.addEventListener("submit", (event) => box.openSelected(event));

  // A press on a result must not blur the box, or the list would close before the click lands.
  panel.addEventListener("mousedown", (event) => event.preventDefault());
  panel.addEventListener("click", (event) => {
    const link = event.target instanceof Element && event.target.closest("a");
    if (!link) return;

    rememberSearch(input.value, link);
    input.blur();
  });
  document.addEventListener("keydown", (event) => handleSearchShortcut(event, input));
}
