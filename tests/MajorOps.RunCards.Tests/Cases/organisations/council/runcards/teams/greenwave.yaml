tier: 3
agency: highways
title: GreenWave
parent: Traffic Signals
ownerTeam: Traffic Systems
ownerEmail: greenwave@council.example
content:
  applicationName: GreenWave Urban Traffic Control
  onCallRotation: https://oncall.council.example/greenwave
  healthCheckUrls: [https://greenwave.council.example/health]
  runbookUrl: https://wiki.council.example/greenwave
  knownFailureModes:
    - name: Roadside controllers lose contact
      fingerprints: [OutstationCommsLost, no reply from OTU]
      firstResponse:
        - Confirm that each junction is running its local plan.
    - name: Buses get no priority
      fingerprints: [BusPriorityFeedStale]
      firstResponse:
        - Restart the vehicle location feed.
  rto: 1 hour
  releaseCriteria:
    - Every junction on the ring road is under central control.
