// On the hosted site: keeps a card's health current. Without the server it stays as it was, and each state has its time.

function startHealth() {
  if (!one("#_health form")) return;
  const refresh = async () => {
    if (document.hidden || one("#_health:focus-within")) return;
    const answer = await fetch(location.pathname).catch(() => undefined);
    const panel =
      answer?.ok && new DOMParser().parseFromString(await answer.text(), "text/html").getElementById("_health");
    if (panel) one("#_health")?.replaceWith(panel);
  };
  setInterval(refresh, 15_000);
  document.addEventListener("visibilitychange", refresh);
}
