tier: 3
agency: social-care
title: HearthLine
parent: Telecare
ownerTeam: Care Systems
ownerEmail: hearthline@council.example
content:
  applicationName: HearthLine Alarm Receiving
  onCallRotation: https://oncall.council.example/hearthline
  healthCheckUrls: [https://hearthline.council.example/health]
  runbookUrl: https://wiki.council.example/hearthline
  knownFailureModes:
    - name: Home units stop checking in
      fingerprints: [UnitTestCallMissed, SIP registration lost]
      firstResponse:
        - Switch to the second receiver.
        - List the units that stay silent.
  rto: 15 minutes
  releaseCriteria:
    - A test call from each district is answered.
