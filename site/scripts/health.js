// On the hosted site: keeps a card's health current.
// Without the server it stays as it was, and each state has its time.

function startHealth() {
  const isLive = findOne("#_health form") !== null;
  if (isLive) scheduleRefresh(refreshHealth);
}

async function refreshHealth() {
  const hasFocus = findOne("#_health:focus-within") !== null;
  if (document.hidden || hasFocus) return;

  const response = await fetch(location.pathname).catch(() => undefined);
  if (!response?.ok) return;

  const html = await response.text();
  const panel = parsePage(html).getElementById("_health");
  if (panel) findOne("#_health")?.replaceWith(panel);
}
