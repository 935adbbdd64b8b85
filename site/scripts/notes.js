// Notes wait in an outbox on this device until the server has them. Each has a key, so sending one twice posts it once.

const RESEND_AFTER = 2000;

/** @typedef {{ key: string, content: string }} Note */

/**
 * @param {HTMLFormElement} form
 * @param {HTMLInputElement} field
 */
function startNotes(form, field) {
  const name = `outbox:${form.dataset.outbox}`;
  /** @type {Note[]} For a browser whose storage is off. */
  let kept = [];
  let isSending = false;
  let trouble = "";

  /** @returns {Note[]} */
  const waiting = () => JSON.parse(memory.get(name) ?? "null") ?? kept;

  /** @param {Note[]} notes */
  const keep = (notes) => {
    memory.set(name, JSON.stringify((kept = notes)));
    const rows = notes.map((note) =>
      make(
        "li",
        {},
        note.content,
        make("span", { class: "quiet below" }, trouble ? `Not sent yet. ${trouble}` : "Sending…"),
      ),
    );
    one("#_unsent")?.replaceChildren(...rows.reverse());
  };

  /** @param {Note} note Returns whether it can leave the outbox. */
  const send = async (note) => {
    const headers = { "Content-Type": "application/json", "Idempotency-Key": note.key };
    const answer = await fetch(form.dataset.api ?? "", {
      method: "POST",
      headers,
      body: JSON.stringify({ content: note.content }),
      signal: AbortSignal.timeout(SEND_TIMEOUT),
    }).catch(() => undefined);
    trouble = !answer ? "It goes when the connection is back." : answer.ok ? "" : await reasonOf(answer);
    if (answer?.status !== 422 && answer?.status !== 400) return answer?.ok;

    // It will never be taken as it is, so it goes back to its writer.
    field.value = `${note.content} ${field.value}`.trim();
    showRefusal(form, trouble);
    trouble = "";
    return true;
  };

  const flush = async () => {
    if (isSending) return;
    isSending = true;
    for (let [note] = waiting(); note && (await send(note)); [note] = waiting())
      keep(waiting().filter((other) => other.key !== note.key));
    if (waiting().length > 0 || kept.length > 0) keep(waiting());
    isSending = false;
  };

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (field.value.trim()) keep([...waiting(), { key: newKey(), content: field.value }]);
    field.value = "";
    forgetDrafts(form);
    flush();
  });
  setInterval(flush, RESEND_AFTER);
  flush();
}

whenReady(() => {
  const [form, field] = [one("#_note"), one("#_note_content")];
  if (form instanceof HTMLFormElement && field instanceof HTMLInputElement) startNotes(form, field);
});
