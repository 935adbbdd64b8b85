# Alertmanager posts to /api/v1/intake/prometheus, with this token as a Bearer.
type: alertmanager
token: ${env:PROMETHEUS_TOKEN}
opensIncidentAt: High
