tier: 3
agency: learning-tech
title: CourseLoft
parent: Learning Management System
ownerTeam: Learning Platforms
ownerEmail: learning-platforms@university.example
content:
  applicationName: CourseLoft Cloud
  onCallRotation: https://oncall.university.example/courseloft
  healthCheckUrls: [https://courseloft.university.example/health]
  runbookUrl: https://wiki.university.example/courseloft
  vendorEscalationContacts:
    - vendor: CourseLoft Inc
      name: Support desk
      phone: "+1 202 555 0131"
      portalUrl: https://support.courseloft.example
  knownFailureModes:
    - name: Students vanish from their courses
      fingerprints: [RosterSyncAborted, enrollment feed truncated]
      firstResponse:
        - Stop the hourly sync.
        - Replay yesterday's file.
    - name: Publisher tools do not open
      fingerprints: [LtiLaunchFailed, invalid nonce]
      firstResponse:
        - Check the tool key.
  rto: 2 hours
  rpo: 15 minutes
  releaseCriteria:
    - A test student can upload an essay.
