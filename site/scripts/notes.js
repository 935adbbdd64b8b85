// Notes wait in an outbox on this device until the server has them.
// Each has a key, so sending one twice posts it once.

const RESEND_INTERVAL_MS = 2000;

// With these, the server will never take the note as it is.
const INVALID_NOTE_STATUSES = [400, 422];

/** @typedef {{ key: string, content: string }} Note */

/** The notes that the server does not have yet, oldest first. */
class NoteOutbox {
  /**
   * @param {HTMLFormElement} form
   * @param {HTMLInputElement} field
   */
  constructor(form, field) {
    this.form = form;
    this.field = field;
    this.storageKey = `outbox:${form.dataset.outbox}`;
    /** @type {Note[]} A copy, for a browser whose storage is off. */
    this.lastSaved = [];
    this.isSending = false;
    this.problem = "";
  }

  /** @param {string} content */
  add(content) {
    const note = { key: createIdempotencyKey(), content };
    this.save([...this.load(), note]);
  }

  /** @returns {Note[]} */
  load() {
    const stored = JSON.parse(readStored(this.storageKey) ?? "null");
    return stored ?? this.lastSaved;
  }

  /** @param {Note[]} notes */
  save(notes) {
    this.lastSaved = notes;
    writeStored(this.storageKey, JSON.stringify(notes));
    this.show(notes);
  }

  /** @param {Note[]} notes */
  show(notes) {
    const state = this.problem ? `Not sent yet. ${this.problem}` : "Sending…";
    const rows = notes.map((note) => {
      const stateLabel = createElement("span", { class: "quiet below" }, state);
      return createElement("li", {}, note.content, stateLabel);
    });
    findOne("#_unsent")?.replaceChildren(...rows.reverse());
  }

  /** Sends the notes in order, until one has to wait. */
  async flush() {
    if (this.isSending) return;
    this.isSending = true;

    while (true) {
      const [note] = this.load();
      if (!note) break;

      const isSettled = await this.send(note);
      if (!isSettled) break;

      this.save(this.load().filter((other) => other.key !== note.key));
    }

    // This shows why notes still wait, and drops any that another tab has sent.
    const waiting = this.load();
    if (waiting.length > 0 || this.lastSaved.length > 0) this.save(waiting);
    this.isSending = false;
  }

  /**
   * @param {Note} note
   * @returns {Promise<boolean>} Whether it can leave the outbox.
   */
  async send(note) {
    const response = await this.post(note).catch(() => undefined);
    if (!response) {
      this.problem = "It goes when the connection is back.";
      return false;
    }
    if (response.ok) {
      this.problem = "";
      return true;
    }

    const reason = await readRefusalReason(response);
    if (!INVALID_NOTE_STATUSES.includes(response.status)) {
      this.problem = reason;
      return false;
    }

    // It will never be taken as it is, so it goes back to its writer.
    this.field.value = `${note.content} ${this.field.value}`.trim();
    showRefusal(this.form, reason);
    this.problem = "";
    return true;
  }

  /** @param {Note} note */
  post(note) {
    return fetch(this.form.dataset.api ?? "", {
      method: "POST",
      headers: { "Content-Type": "application/json", "Idempotency-Key": note.key },
      body: JSON.stringify({ content: note.content }),
      signal: AbortSignal.timeout(SEND_TIMEOUT_MS),
    });
  }
}

/**
 * @param {HTMLFormElement} form
 * @param {HTMLInputElement} field
 */
function startNotes(form, field) {
  const outbox = new NoteOutbox(form, field);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (field.value.trim()) outbox.add(field.value);

    field.value = "";
    forgetDrafts(form);
    outbox.flush();
  });
  setInterval(() => outbox.flush(), RESEND_INTERVAL_MS);
  outbox.flush();
}

whenReady(() => {
  const form = findOne("#_note");
  const field = findOne("#_note_content");
  if (form instanceof HTMLFormElement && field instanceof HTMLInputElement) {
    startNotes(form, field);
  }
});
