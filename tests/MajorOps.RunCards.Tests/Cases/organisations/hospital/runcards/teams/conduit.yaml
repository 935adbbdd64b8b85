tier: 3
agency: clinical-records
title: Conduit
parent: Interface Engine
ownerTeam: Integration Team
ownerEmail: integration-team@hospital.example
content:
  applicationName: Conduit Integration Server
  onCallRotation: https://oncall.hospital.example/integration-team
  healthCheckUrls: [https://conduit.hospital.example/health]
  dashboardUrls: [https://dashboards.hospital.example/conduit]
  runbookUrl: https://wiki.hospital.example/conduit
  vendorEscalationContacts:
    - vendor: Conduit Inc
      name: Support desk
      phone: "+1 202 555 0131"
      portalUrl: https://support.conduit.example
  knownFailureModes:
    - name: One bad message blocks a channel
      fingerprints: [ChannelQueueBlocked, NACK received from destination]
      firstResponse:
        - Move the message to the error queue.
        - Do not purge the channel.
  rto: 30 minutes
  rpo: 5 minutes
  releaseCriteria:
    - Every queue is under 100 messages and falling.
