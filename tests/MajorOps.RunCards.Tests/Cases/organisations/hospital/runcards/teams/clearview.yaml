tier: 3
agency: imaging
title: ClearView
parent: Image Archive
ownerTeam: Imaging Informatics
ownerEmail: imaging-informatics@hospital.example
content:
  applicationName: ClearView Enterprise PACS
  onCallRotation: https://oncall.hospital.example/imaging-informatics
  healthCheckUrls: [https://clearview.hospital.example/health]
  dashboardUrls: [https://dashboards.hospital.example/clearview]
  runbookUrl: https://wiki.hospital.example/clearview
  vendorEscalationContacts:
    - vendor: ClearView Inc
      name: Support desk
      phone: "+1 202 555 0130"
      portalUrl: https://support.clearview.example
  knownFailureModes:
    - name: Scanners cannot send
      fingerprints: [CStoreRefused, association rejected]
      firstResponse:
        - Point the scanners at the standby node.
    - name: Old studies do not load
      fingerprints: [PriorFetchTimeout]
      firstResponse:
        - Check the long-term storage mount.
  rto: 2 hours
  rpo: 5 minutes
  releaseCriteria:
    - A new study and a year-old study both open.
