// Sends the fireground's forms without leaving the page, so that a refusal or a lost connection costs no typed text.

const SEND_TIMEOUT = 20_000;

/** @type {Map<string, string>} The keys of forms that got no answer, so that sending one again does it once. */
const unanswered = new Map();

function newKey() {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/** @param {Response} answer */
async function reasonOf(answer) {
  /** @type {{ detail?: string, errors?: { message: string }[] }} */
  const problem = await answer.json().catch(() => ({}));
  return (
    problem.errors?.map((error) => error.message).join(" ") ?? problem.detail ?? `The server answered ${answer.status}.`
  );
}

/**
 * @param {HTMLFormElement} form
 * @param {string} reason
 */
function showRefusal(form, reason) {
  form.after(make("p", { class: "error refusal", role: "alert" }, reason));
}

/**
 * @param {HTMLFormElement} form
 * @param {HTMLElement | null} button
 */
async function sendForm(form, button) {
  const body = new URLSearchParams([...new FormData(form, button)].map(([name, value]) => [name, String(value)]));
  all(".refusal").forEach((old) => old.remove());
  form.setAttribute("aria-busy", "true");
  const [typed, key] = [{ ...drafts }, unanswered.get(`${body}`) ?? newKey()];
  unanswered.set(`${body}`, key);
  try {
    const answer = await fetch(form.action, {
      method: "POST",
      headers: { "Idempotency-Key": key },
      body,
      signal: AbortSignal.timeout(SEND_TIMEOUT),
    });
    if (!answer.ok) return showRefusal(form, `Not done. ${await reasonOf(answer)}`);
    const [askedAt, html, { search }] = [performance.now(), await answer.text(), new URL(answer.url)];
    unanswered.delete(`${body}`);
    forgetDrafts(form, typed);
    form.reset();
    restoreDrafts(form);
    if (![...form.elements].some((field) => field.id in drafts)) {
      form.closest("details")?.removeAttribute("open");
      if (isField(document.activeElement) && form.contains(document.activeElement)) document.activeElement.blur();
    }
    form.removeAttribute("aria-busy");

    // A tick leaves the question of resolving open. Anything else answers it.
    if (body.get("do") === "tick" && location.search) return;
    history.replaceState(null, "", location.pathname + search);
    showPage(html, askedAt);
    if (search) one("#_release")?.scrollIntoView({ block: "nearest" });
  } catch {
    showRefusal(form, "The server did not answer. Your text is kept, and it is safe to send it again.");
  } finally {
    form.removeAttribute("aria-busy");
  }
}

whenReady(() =>
  one("[data-sends]")?.addEventListener("submit", (event) => {
    const form = event.target;
    if (!(form instanceof HTMLFormElement) || event.defaultPrevented || form.hasAttribute("data-leaves")) return;
    if (form.method === "get") return forgetDrafts(form);
    event.preventDefault();
    if (!form.hasAttribute("aria-busy")) sendForm(form, event.submitter);
  }),
);
