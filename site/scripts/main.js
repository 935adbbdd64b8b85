// The site's entry point. It runs in <head>, so that the first paint has the right colours.

document.documentElement.classList.add("js");
startAppearance();
whenReady(() => {
  startCard();
  keepCurrent(() => showAges(Date.now()));
  startSearch();
  startHome();
  startOffline();
  startChecklists();
  startUseButtons();
  startHealth();
  addEventListener("beforeprint", () => all("details").forEach((details) => details.setAttribute("open", "")));
});
