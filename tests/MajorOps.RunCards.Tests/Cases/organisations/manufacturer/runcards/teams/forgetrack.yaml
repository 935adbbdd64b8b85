tier: 3
agency: production
title: ForgeTrack
parent: Manufacturing Execution
ownerTeam: Manufacturing Systems
ownerEmail: manufacturing-systems@works.example
content:
  applicationName: ForgeTrack MES
  onCallRotation: https://oncall.works.example/forgetrack
  healthCheckUrls: [https://forgetrack.works.example/health]
  runbookUrl: https://wiki.works.example/forgetrack
  vendorEscalationContacts:
    - vendor: ForgeTrack Inc
      name: Support desk
      phone: "+1 202 555 0130"
      portalUrl: https://support.forgetrack.example
  knownFailureModes:
    - name: Units cannot move to the next operation
      fingerprints: [RouteStepLocked, previous operation not complete]
      firstResponse:
        - Find the station that holds the lock.
        - Release that unit only.
    - name: Serial numbers run out
      fingerprints: [SerialPoolExhausted]
      firstResponse:
        - Allocate the next block.
  rto: 30 minutes
  rpo: 1 minute
  releaseCriteria:
    - One unit has passed through every station.
