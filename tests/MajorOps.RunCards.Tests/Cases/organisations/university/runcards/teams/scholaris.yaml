tier: 3
agency: registrar
title: Scholaris
parent: Course Registration
ownerTeam: Student Systems
ownerEmail: student-systems@university.example
content:
  applicationName: Scholaris Student Self-Service
  onCallRotation: https://oncall.university.example/scholaris
  healthCheckUrls: [https://scholaris.university.example/health]
  runbookUrl: https://wiki.university.example/scholaris
  vendorEscalationContacts:
    - vendor: Scholaris Inc
      name: Support desk
      phone: "+1 202 555 0129"
      portalUrl: https://support.scholaris.example
  knownFailureModes:
    - name: Seat counts lock up at opening time
      fingerprints: [SeatLockTimeout, could not reserve seat]
      firstResponse:
        - Turn on the waiting room.
        - Stop reporting queries.
    - name: Prerequisites are not recognized
      fingerprints: [PrereqEvalFailed]
      firstResponse:
        - Reload the transfer credit table.
  rto: 1 hour
  rpo: 5 minutes
  releaseCriteria:
    - A test student can add and drop a section.
