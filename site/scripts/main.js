// The site's entry point. It runs in <head>, so that the first paint has the right colours.

function openAllDetails() {
  for (const details of findAll("details")) {
    details.setAttribute("open", "");
  }
}

document.documentElement.classList.add("js");
startAppearance();
whenReady(() => {
  startCard();
  startPlace();
  keepCurrent(showAges);
  startSearch();
  startHome();
  startOffline();
  startChecklists();
  startSharedTicks();
  startUseButtons();
  startDeclare();
  startHealth();
  addEventListener("beforeprint", openAllDetails);
});
