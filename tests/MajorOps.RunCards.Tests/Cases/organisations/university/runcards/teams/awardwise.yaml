tier: 3
agency: student-finance
title: AwardWise
parent: Financial Aid
ownerTeam: Bursar Systems
ownerEmail: bursar-systems@university.example
content:
  applicationName: AwardWise Aid Packaging
  onCallRotation: https://oncall.university.example/awardwise
  healthCheckUrls: [https://awardwise.university.example/health]
  runbookUrl: https://wiki.university.example/awardwise
  vendorEscalationContacts:
    - vendor: AwardWise Inc
      name: Support desk
      phone: "+1 202 555 0130"
      portalUrl: https://support.awardwise.example
  knownFailureModes:
    - name: Federal records do not load
      fingerprints: [IsirImportFailed, unknown award year]
      firstResponse:
        - Pause packaging.
        - Fetch the file again.
  rto: 8 hours
  rpo: 1 hour
  releaseCriteria:
    - The disbursement roster matches the drawdown.
