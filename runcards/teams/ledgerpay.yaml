# A team keeps a file like this beside its code, and runs 'runcards push' on it from CI.
tier: 3
agency: finance
title: LedgerPay
parent: HR Systems
ownerTeam: Finance Systems
ownerEmail: finance-systems@corp.example
content:
  applicationName: LedgerPay Cloud Payroll
  onCallRotation: https://oncall.example/finance-systems
  healthCheckUrls: [https://ledgerpay.corp.example/health]
  dashboardUrls: [https://dashboards.corp.example/ledgerpay]
  runbookUrl: https://wiki.corp.example/ledgerpay
  vendorEscalationContacts:
    - vendor: LedgerPay Inc
      name: Enterprise desk
      phone: "+1 202 555 0180"
      portalUrl: https://support.ledgerpay.example
      priorities: { Box3: Severity 1, Box2: Severity 2 }
  knownFailureModes:
    - name: Hours do not arrive from the warehouses
      fingerprints: [TimesheetImportEmpty, no rows in import batch]
      firstResponse:
        - Pause the pay calculation, or hourly staff will be paid nothing.
        - Ask the warehouse shift manager to export the hours again.
    - name: The bank rejects our signature
      fingerprints: [PaymentFileRejected, signing key expired]
      firstResponse:
        - Ask the bank for the exact rejection code.
        - Call Security Operations for a new signing key.
  rto: 4 hours
  rpo: 1 hour
  releaseCriteria:
    - The headcount in the pay run is within 1% of last week's.
    - The bank has acknowledged the file.
