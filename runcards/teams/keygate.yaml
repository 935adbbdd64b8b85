tier: 3
agency: platform-eng
title: Keygate
parent: Identity
ownerTeam: Platform SRE
content:
  applicationName: Keygate
  onCallRotation: https://oncall.example/platform
  healthCheckUrls: [https://keygate.corp.example/ready]
  knownFailureModes:
    - name: Applications reject its tokens
      fingerprints: [TokenValidationFailures, unknown signing key]
      firstResponse:
        - Ask whether keys were rotated today.
        - Publish the previous key again. Do not rotate a second time.
  rto: 15 minutes
  releaseCriteria:
    - A fresh sign-in works from outside the office network.
