tier: 3
agency: cards
title: Switchline
parent: Card Authorisation
ownerTeam: Card Platforms
ownerEmail: switchline@bank.example
content:
  applicationName: Switchline Issuer Switch
  onCallRotation: https://oncall.bank.example/switchline
  healthCheckUrls: [https://switchline.bank.example/health]
  runbookUrl: https://wiki.bank.example/switchline
  knownFailureModes:
    - name: The link to a scheme drops
      fingerprints: [SchemeEchoTimeout, issuer unavailable 91]
      firstResponse:
        - Sign on again from the second site.
    - name: PIN checks are slow
      fingerprints: [PinVerifyLatencyHigh]
      firstResponse:
        - Take the slow node out of the pool.
  rto: 15 minutes
  releaseCriteria:
    - Approvals have been above 95% for half an hour.
