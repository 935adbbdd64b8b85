tier: 3
agency: laboratory
title: Corelab
parent: Laboratory Information System
ownerTeam: Laboratory Systems
ownerEmail: laboratory-systems@hospital.example
content:
  applicationName: Corelab LIS
  onCallRotation: https://oncall.hospital.example/laboratory-systems
  healthCheckUrls: [https://corelab.hospital.example/health]
  dashboardUrls: [https://dashboards.hospital.example/corelab]
  runbookUrl: https://wiki.hospital.example/corelab
  vendorEscalationContacts:
    - vendor: Corelab Inc
      name: Support desk
      phone: "+1 202 555 0129"
      portalUrl: https://support.corelab.example
  knownFailureModes:
    - name: Results wait for manual release
      fingerprints: [AutoverifyHalted, delta check rule failed to load]
      firstResponse:
        - Release stat results by hand.
        - Restore the previous rule set.
    - name: Accession numbers run out
      fingerprints: [AccessionRangeExhausted]
      firstResponse:
        - Open the reserve range.
  rto: 2 hours
  rpo: 5 minutes
  releaseCriteria:
    - A test specimen goes from order to result.
