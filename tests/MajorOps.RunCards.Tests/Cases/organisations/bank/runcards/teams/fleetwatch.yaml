tier: 3
agency: branches
title: FleetWatch
parent: ATMs
ownerTeam: Self-Service Engineering
ownerEmail: fleetwatch@bank.example
content:
  applicationName: FleetWatch Terminal Manager
  onCallRotation: https://oncall.bank.example/fleetwatch
  healthCheckUrls: [https://fleetwatch.bank.example/health]
  runbookUrl: https://wiki.bank.example/fleetwatch
  knownFailureModes:
    - name: Machines do not return after an update
      fingerprints: [TerminalHeartbeatLost, dispenser not ready]
      firstResponse:
        - Stop the rollout.
        - Restore the previous image.
  rto: 2 hours
  releaseCriteria:
    - At least 97% of machines are dispensing.
