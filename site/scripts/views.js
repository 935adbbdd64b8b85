// On a phone, the fireground shows one view at a time, and the bar at the bottom chooses it.
// The address says which, so Back and a reload keep their place. Without this script, all are shown.

function showView() {
  const place = document.getElementById(location.hash.slice(1));
  const [view] = (place?.closest("[data-views]")?.getAttribute("data-views") ?? "now").split(" ");

  for (const part of findAll("[data-views]")) {
    const views = (part.dataset.views ?? "").split(" ");
    part.classList.toggle("in-other-view", !views.includes(view));
  }
  for (const link of findAll(".jumps a")) {
    link.ariaCurrent = link.dataset.view === view ? "true" : null;
  }
}

whenReady(() => {
  if (!findOne(".jumps")) return;

  showView();
  addEventListener("hashchange", () => {
    showView();

    // The browser could not scroll to it while it was hidden.
    document.getElementById(location.hash.slice(1))?.scrollIntoView();
  });
});
