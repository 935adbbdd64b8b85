tier: 3
agency: campus-safety
title: Portalis
parent: Door Access
ownerTeam: Security Systems
ownerEmail: security-systems@university.example
content:
  applicationName: Portalis Access Control
  onCallRotation: https://oncall.university.example/portalis
  healthCheckUrls: [https://portalis.university.example/health]
  runbookUrl: https://wiki.university.example/portalis
  vendorEscalationContacts:
    - vendor: Portalis Inc
      name: Support desk
      phone: "+1 202 555 0132"
      portalUrl: https://support.portalis.example
  knownFailureModes:
    - name: Controllers lose their cardholder list
      fingerprints: [PanelDownloadFailed, cardholder table full]
      firstResponse:
        - Do not reboot the panel.
        - Push the residents first.
  rto: 1 hour
  rpo: 4 hours
  releaseCriteria:
    - An officer has badged through each outside door.
