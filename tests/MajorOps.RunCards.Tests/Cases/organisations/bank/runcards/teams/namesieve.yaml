tier: 3
agency: financial-crime
title: NameSieve
parent: Sanctions Screening
ownerTeam: Screening Technology
ownerEmail: namesieve@bank.example
content:
  applicationName: NameSieve Filter
  onCallRotation: https://oncall.bank.example/namesieve
  healthCheckUrls: [https://namesieve.bank.example/health]
  runbookUrl: https://wiki.bank.example/namesieve
  knownFailureModes:
    - name: The daily list loads only in part
      fingerprints: [ListLoadIncomplete, checksum mismatch]
      firstResponse:
        - Go back to yesterday's list, and tell the reporting officer.
  rto: 1 hour
  releaseCriteria:
    - Every test name produces a hit.
