# Signed JSON for the operations centre's own wall.
type: webhook
url: ${env:NOC_HOOK_URL}
secret: ${env:NOC_HOOK_SECRET}
events: [incident.opened, posture.published, incident.resolved]
