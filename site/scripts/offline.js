// Starts the service worker that keeps every card, and tells the reader whether they have that copy.

async function startOffline() {
  const status = findOne("#_offline");
  if (!status || location.protocol === "file:") return;

  if (!("serviceWorker" in navigator)) {
    status.textContent = isSecureContext ? "This browser keeps no offline copy." : "No offline copy: that needs https.";
    return;
  }

  if (isSavedCopy()) showSavedCopyNotice();
  await registerServiceWorker(status);
}

/** The service worker marks a page from its cache with a Server-Timing header. */
function isSavedCopy() {
  const [navigation] = performance.getEntriesByType("navigation");
  if (!(navigation instanceof PerformanceNavigationTiming)) return false;

  const timings = navigation.serverTiming ?? [];
  return timings.some((timing) => timing.name === "saved-copy");
}

function showSavedCopyNotice() {
  const takenAt = findOne("[data-taken]")?.textContent;
  const notice = createElement(
    "p",
    { class: "notice saved-copy no-print" },
    createElement("b", {}, "Saved copy"),
    ` from ${takenAt}`,
  );
  findOne("main")?.prepend(notice);
}

/** @param {HTMLElement} status */
async function registerServiceWorker(status) {
  const showSaved = () => {
    status.textContent = "All cards are saved for offline use.";
  };
  const showFailed = () => {
    status.textContent = "The offline copy could not be saved. Reload to try again.";
  };

  const workers = navigator.serviceWorker;
  if (workers.controller) showSaved();
  workers.addEventListener("controllerchange", showSaved);

  try {
    const registration = await workers.register(`${siteRoot()}sw.js`, { updateViaCache: "none" });
    if (registration.active) {
      showSaved();
      await registration.update();
      return;
    }

    status.textContent = "Saving all cards for offline use…";
    const worker = registration.installing;
    worker?.addEventListener("statechange", () => {
      const hasInstallFailed = worker.state === "redundant" && !registration.active;
      if (hasInstallFailed) showFailed();
    });
  } catch {
    // Offline, the check for a newer build fails, and the copy that we have stands.
    if (!workers.controller) showFailed();
  }
}
