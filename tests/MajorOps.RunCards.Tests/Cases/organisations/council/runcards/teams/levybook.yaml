tier: 3
agency: revenues
title: LevyBook
parent: Council Tax
ownerTeam: Revenues Systems
ownerEmail: levybook@council.example
content:
  applicationName: LevyBook Billing
  onCallRotation: https://oncall.council.example/levybook
  healthCheckUrls: [https://levybook.council.example/health]
  runbookUrl: https://wiki.council.example/levybook
  knownFailureModes:
    - name: The instalment run stops part way
      fingerprints: [InstalmentExtractAborted, account locked by user]
      firstResponse:
        - Clear the lock and resume. Do not start a new run.
  rto: 8 hours
  releaseCriteria:
    - The number of instalments is within 2% of last month.
