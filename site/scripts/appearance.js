// Light or dark: the system's choice, until the reader makes another.

const APPEARANCE_KEY = "appearance";
const systemDarkMode = matchMedia("(prefers-color-scheme: dark)");

/** @param {string | null} choice "dark", "light", or empty to follow the system. */
function applyAppearance(choice) {
  const isDark = choice ? choice === "dark" : systemDarkMode.matches;
  document.documentElement.classList.toggle("dark", isDark);
  document.documentElement.classList.toggle("light", !isDark);
}

function applyStoredAppearance() {
  applyAppearance(readStored(APPEARANCE_KEY));
}

function toggleAppearance() {
  const wantsDark = !document.documentElement.classList.contains("dark");
  const wanted = wantsDark ? "dark" : "light";

  // A reader who goes back to what the system has follows the system again.
  const choice = wantsDark === systemDarkMode.matches ? "" : wanted;
  writeStored(APPEARANCE_KEY, choice);
  applyAppearance(choice);
}

function startAppearance() {
  applyStoredAppearance();
  systemDarkMode.addEventListener("change", applyStoredAppearance);
  whenReady(() => findOne(".appearance")?.addEventListener("click", toggleAppearance));
}
