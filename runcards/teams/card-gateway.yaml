tier: 3
agency: online-store
title: Card Gateway
parent: Checkout
ownerTeam: Payments
ownerEmail: payments@corp.example
content:
  applicationName: Card Gateway
  onCallRotation: payments-primary
  healthCheckUrls: [https://gateway.corp.example/health]
  dashboardUrls: [https://dashboards.corp.example/authorisations]
  runbookUrl: https://wiki.corp.example/card-gateway
  vendorEscalationContacts:
    - vendor: Card processor
      name: Merchant priority line
      phone: "+1 312 555 0170"
      priorities: { Box3: P1 }
  knownFailureModes:
    - name: The processor is timing out
      fingerprints: [AuthorisationLatencyHigh, upstream acquirer timeout]
      firstResponse:
        - Move traffic to the second processor.
        - Turn off automatic retries, which can charge a customer twice.
  rto: 30 minutes
  rpo: No loss
  releaseCriteria:
    - Approvals have been above 92% for 15 minutes.
    - A test payment and its refund both went through.
