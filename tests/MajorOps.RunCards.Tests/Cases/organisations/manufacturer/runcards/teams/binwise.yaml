tier: 3
agency: logistics
title: BinWise
parent: Warehouse Management
ownerTeam: Warehouse Systems
ownerEmail: warehouse-systems@works.example
content:
  applicationName: BinWise WMS
  onCallRotation: https://oncall.works.example/binwise
  healthCheckUrls: [https://binwise.works.example/health]
  runbookUrl: https://wiki.works.example/binwise
  vendorEscalationContacts:
    - vendor: BinWise Inc
      name: Support desk
      phone: "+1 202 555 0131"
      portalUrl: https://support.binwise.example
  knownFailureModes:
    - name: Waves do not release
      fingerprints: [WaveAllocationFailed, no stock in pick face]
      firstResponse:
        - Run replenishment.
        - Release the wave in smaller parts.
  rto: 2 hours
  rpo: 5 minutes
  releaseCriteria:
    - A test pallet can be received, moved and loaded.
