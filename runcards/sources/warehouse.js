function transpose({ data }) {
  const share = data.offline / data.scanners;
  return {
    idempotency_key: `scanners ${data.site}`,
    summary: `${data.offline} of ${data.scanners} scanners are offline at ${data.site}`,
    level: share > 0.5 ? 2 : share > 0.1 ? 1 : 0,
    status: data.offline > 0 ? 0 : 1,
    tags: [`site:${data.site}`, "service:warehouse"],
  };
}
