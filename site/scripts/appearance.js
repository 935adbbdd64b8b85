// Light or dark: the system's choice, until the reader makes another.

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** @param {string | null} choice */
function applyAppearance(choice) {
  const dark = choice ? choice === "dark" : systemIsDark.matches;
  document.documentElement.classList.toggle("dark", dark);
  document.documentElement.classList.toggle("light", !dark);
}

function startAppearance() {
  applyAppearance(memory.get("appearance"));
  systemIsDark.addEventListener("change", () => applyAppearance(memory.get("appearance")));
  whenReady(() =>
    one(".appearance")?.addEventListener("click", () => {
      const dark = !document.documentElement.classList.contains("dark");
      const choice = dark === systemIsDark.matches ? "" : dark ? "dark" : "light";
      memory.set("appearance", choice);
      applyAppearance(choice);
    }),
  );
}
