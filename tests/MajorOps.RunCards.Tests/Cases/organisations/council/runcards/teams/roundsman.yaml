tier: 3
agency: waste
title: Roundsman
parent: Collection Rounds
ownerTeam: Waste Systems
ownerEmail: roundsman@council.example
content:
  applicationName: Roundsman Route Planner
  onCallRotation: https://oncall.council.example/roundsman
  healthCheckUrls: [https://roundsman.council.example/health]
  runbookUrl: https://wiki.council.example/roundsman
  knownFailureModes:
    - name: Routes do not reach the vehicles
      fingerprints: [RouteSyncFailed, empty manifest]
      firstResponse:
        - Publish the routes again.
        - Ask drivers to sync before they leave the yard.
  rto: 2 hours
  releaseCriteria:
    - Every vehicle shows today's route.
