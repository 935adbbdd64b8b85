tier: 3
agency: payments
title: RelayHub
parent: Faster Payments
ownerTeam: Payment Systems
ownerEmail: relayhub@bank.example
content:
  applicationName: RelayHub Gateway
  onCallRotation: https://oncall.bank.example/relayhub
  healthCheckUrls: [https://relayhub.bank.example/health]
  runbookUrl: https://wiki.bank.example/relayhub
  knownFailureModes:
    - name: A bad message blocks the queue
      fingerprints: [OutboundQueueStalled, pacs.008 schema invalid]
      firstResponse:
        - Move the first message to the repair queue.
    - name: Payee names cannot be confirmed
      fingerprints: [CopLookupTimeout]
      firstResponse:
        - Let customers continue with a warning.
  rto: 30 minutes
  releaseCriteria:
    - No item is older than 15 seconds.
