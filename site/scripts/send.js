// Sends the fireground's forms without leaving the page,
// so that a refusal or a lost connection costs no typed text.

const SEND_TIMEOUT_MS = 20_000;

/**
 * The keys of forms that got no answer, by their body, so that sending one again does it once.
 * @type {Map<string, string>}
 */
const unansweredKeys = new Map();

/** @param {Response} response */
async function readRefusalReason(response) {
  /** @type {{ detail?: string, errors?: { message: string }[] }} */
  const problem = await response.json().catch(() => ({}));
  if (problem.errors) return problem.errors.map((error) => error.message).join(" ");

  return problem.detail ?? `The server answered ${response.status}.`;
}

/**
 * @param {HTMLFormElement} form
 * @param {string} reason
 */
function showRefusal(form, reason) {
  form.after(createElement("p", { class: "error refusal", role: "alert" }, reason));
}

function clearRefusals() {
  for (const refusal of findAll(".refusal")) {
    refusal.remove();
  }
}

/**
 * @param {HTMLFormElement} form
 * @param {HTMLElement | null} button
 */
async function sendForm(form, button) {
  const body = encodeForm(new FormData(form, button));
  const sentDrafts = { ...drafts };
  clearRefusals();
  form.setAttribute("aria-busy", "true");

  try {
    const response = await postForm(form, body);
    if (!response.ok) {
      const reason = await readRefusalReason(response);
      showRefusal(form, `Not done. ${reason}`);
      return;
    }

    const answeredAt = performance.now();
    const html = await response.text();
    const query = new URL(response.url).search;
    unansweredKeys.delete(body.toString());
    resetSentForm(form, sentDrafts);

    // A tick leaves the question of resolving open. Anything else answers it.
    if (body.get("do") === "tick" && location.search) return;

    history.replaceState(null, "", location.pathname + query + location.hash);
    showPage(html, answeredAt);
    if (query || body.get("do") === "Monitoring") findOne("#_release")?.scrollIntoView({ block: "nearest" });
  } catch {
    showRefusal(form, "The server did not answer. Your text is kept, and it is safe to send it again.");
  } finally {
    form.removeAttribute("aria-busy");
  }
}

/**
 * @param {HTMLFormElement} form
 * @param {URLSearchParams} body
 */
function postForm(form, body) {
  const key = unansweredKeys.get(body.toString()) ?? createIdempotencyKey();
  unansweredKeys.set(body.toString(), key);
  return fetch(form.action, {
    method: "POST",
    headers: { "Idempotency-Key": key },
    body,
    signal: AbortSignal.timeout(SEND_TIMEOUT_MS),
  });
}

/**
 * Empties the form and frees its part of the page, unless more was typed while it was being sent.
 * @param {HTMLFormElement} form
 * @param {Record<string, string>} sentDrafts
 */
function resetSentForm(form, sentDrafts) {
  forgetDrafts(form, sentDrafts);
  form.reset();
  restoreDrafts(form);

  const hasNewText = [...form.elements].some(hasDraft);
  if (!hasNewText) {
    if (!form.hasAttribute("data-stays-open")) form.closest("details")?.removeAttribute("open");
    const focused = document.activeElement;
    if (isDraftField(focused) && form.contains(focused)) focused.blur();
  }
  form.removeAttribute("aria-busy");
}

/** @param {SubmitEvent} event */
function handleSubmit(event) {
  const form = event.target;
  if (!(form instanceof HTMLFormElement)) return;
  if (event.defaultPrevented || form.hasAttribute("data-leaves")) return;

  if (form.method === "get") {
    forgetDrafts(form);
    return;
  }

  event.preventDefault();
  const isSending = form.hasAttribute("aria-busy");
  if (!isSending) sendForm(form, event.submitter);
}

whenReady(() => findOne("[data-sends]")?.addEventListener("submit", handleSubmit));
