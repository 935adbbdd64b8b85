// Comforts for the console's forms, which all work without them: a live preview, and guards against losing work.

const PREVIEW_AFTER = 400;

/** @param {HTMLFormElement} form */
function startPreview(form) {
  let timer = 0;
  let latest = new AbortController();
  const refresh = async () => {
    latest.abort();
    latest = new AbortController();
    const body = new URLSearchParams([...new FormData(form)].map(([name, value]) => [name, String(value)]));
    try {
      const answer = await fetch(form.action, { method: "POST", body, signal: latest.signal });
      const preview = one("#_preview", new DOMParser().parseFromString(await answer.text(), "text/html"));
      if (preview) one("#_preview")?.replaceChildren(...preview.childNodes);
    } catch {
      // The preview stays as it was until the next keystroke.
    }
  };
  form.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(refresh, PREVIEW_AFTER);
  });
}

/** @param {HTMLFormElement} form */
function guardUnsavedText(form) {
  let unsaved = Boolean(form.dataset.unsaved);
  form.addEventListener("input", () => (unsaved = true));
  form.addEventListener("submit", () => (unsaved = false));
  addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
}

/** Offers only the parents and systems of the chosen agency. */
function narrowToAgency() {
  const agency = one("#_agency");
  if (!(agency instanceof HTMLSelectElement)) return;
  const narrow = () => {
    for (const option of all("option[data-agency]")) {
      if (option instanceof HTMLOptionElement && option.dataset.agency)
        option.hidden = option.disabled =
          !option.selected && agency.value !== "" && option.dataset.agency !== agency.value;
    }
  };
  agency.addEventListener("change", narrow);
  narrow();
}

whenReady(() => {
  one(".tabs")?.scrollTo({ left: (one(".tabs [aria-current]")?.offsetLeft ?? 0) - innerWidth / 2 });
  for (const form of all("form[data-confirm]"))
    form.addEventListener("submit", (event) => confirm(form.dataset.confirm) || event.preventDefault());
  const editor = one("#_editor");
  if (!(editor instanceof HTMLFormElement)) return;
  startPreview(editor);
  guardUnsavedText(editor);
  narrowToAgency();
});
