# Each published posture, in the chat channel that leaders watch.
type: slack
url: ${env:SLACK_WEBHOOK_URL}
