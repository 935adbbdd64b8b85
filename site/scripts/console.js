// Extras for the console's forms, which all work without them:
// a live preview, and guards against losing work.

const PREVIEW_DELAY_MS = 400;

/** @param {HTMLFormElement} form */
function startPreview(form) {
  let timer = 0;
  let latestRequest = new AbortController();

  const refresh = () => {
    latestRequest.abort();
    latestRequest = new AbortController();
    loadPreview(form, latestRequest.signal);
  };
  form.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(refresh, PREVIEW_DELAY_MS);
  });
}

/**
 * @param {HTMLFormElement} form
 * @param {AbortSignal} signal
 */
async function loadPreview(form, signal) {
  const body = encodeForm(new FormData(form));
  try {
    const response = await fetch(form.action, { method: "POST", body, signal });
    const html = await response.text();
    const preview = findOne("#_preview", parsePage(html));
    if (preview) findOne("#_preview")?.replaceChildren(...preview.childNodes);
  } catch {
    // The preview stays as it was until the next keystroke.
  }
}

/** @param {HTMLFormElement} form */
function guardUnsavedText(form) {
  let isUnsaved = Boolean(form.dataset.unsaved);
  form.addEventListener("input", () => {
    isUnsaved = true;
  });
  form.addEventListener("submit", () => {
    isUnsaved = false;
  });
  addEventListener("beforeunload", (event) => {
    if (isUnsaved) event.preventDefault();
  });
}

function startAgencyFilter() {
  const select = findOne("#_agency");
  if (!(select instanceof HTMLSelectElement)) return;

  select.addEventListener("change", () => filterOptionsByAgency(select.value));
  filterOptionsByAgency(select.value);
}

/**
 * Offers only the parents and systems of the chosen agency.
 * @param {string} agency Empty when none is chosen.
 */
function filterOptionsByAgency(agency) {
  for (const option of findAll("option[data-agency]")) {
    if (!(option instanceof HTMLOptionElement) || !option.dataset.agency) continue;

    const isOfOtherAgency = agency !== "" && option.dataset.agency !== agency;
    const isUnavailable = isOfOtherAgency && !option.selected;
    option.disabled = isUnavailable;
    option.hidden = isUnavailable;
  }
}

function startConfirmations() {
  for (const form of findAll("form[data-confirm]")) {
    form.addEventListener("submit", (event) => {
      const isConfirmed = confirm(form.dataset.confirm);
      if (!isConfirmed) event.preventDefault();
    });
  }
}

whenReady(() => {
  startConfirmations();

  const editor = findOne("#_editor");
  if (!(editor instanceof HTMLFormElement)) return;

  startPreview(editor);
  guardUnsavedText(editor);
  startAgencyFilter();
});
