tier: 3
agency: quality
title: Certus
parent: Quality Management
ownerTeam: Quality Systems
ownerEmail: quality-systems@works.example
content:
  applicationName: Certus Quality Suite
  onCallRotation: https://oncall.works.example/certus
  healthCheckUrls: [https://certus.works.example/health]
  runbookUrl: https://wiki.works.example/certus
  vendorEscalationContacts:
    - vendor: Certus Inc
      name: Support desk
      phone: "+1 202 555 0133"
      portalUrl: https://support.certus.example
  knownFailureModes:
    - name: Dispositions cannot be signed
      fingerprints: [ESignatureRejected, approver role not found]
      firstResponse:
        - Reload the approver list.
        - Keep the lots on hold.
  rto: 4 hours
  rpo: 1 hour
  releaseCriteria:
    - A test record can be raised, signed and closed.
