// Starts the service worker that keeps every card, and tells the reader whether they have that copy.

async function startOffline() {
  const status = one("#_offline");
  if (!status || location.protocol === "file:") return;
  if (!("serviceWorker" in navigator)) {
    status.textContent = isSecureContext ? "This browser keeps no offline copy." : "No offline copy: that needs https.";
    return;
  }

  const [load] = performance.getEntriesByType("navigation");
  const fromCopy =
    load instanceof PerformanceNavigationTiming && load.serverTiming?.some(({ name }) => name === "saved-copy");
  if (fromCopy)
    one("main")?.prepend(
      make(
        "p",
        { class: "notice saved-copy no-print" },
        make("b", {}, "Saved copy"),
        ` from ${one("[data-taken]")?.textContent}`,
      ),
    );

  const saved = () => (status.textContent = "All cards are saved for offline use.");
  const failed = () => (status.textContent = "The offline copy could not be saved. Reload to try again.");
  if (navigator.serviceWorker.controller) saved();
  navigator.serviceWorker.addEventListener("controllerchange", saved);
  try {
    const registration = await navigator.serviceWorker.register(`${siteRoot()}sw.js`, { updateViaCache: "none" });
    if (registration.active) {
      saved();
      await registration.update();
      return;
    }
    status.textContent = "Saving all cards for offline use…";
    const worker = registration.installing;
    worker?.addEventListener("statechange", () => worker.state === "redundant" && !registration.active && failed());
  } catch {
    // Offline, the check for a newer build fails, and the copy that we have stands.
    if (!navigator.serviceWorker.controller) failed();
  }
}
