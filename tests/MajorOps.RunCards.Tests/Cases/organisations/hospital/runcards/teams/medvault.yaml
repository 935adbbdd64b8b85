tier: 3
agency: pharmacy
title: MedVault
parent: Dispensing Cabinets
ownerTeam: Pharmacy Informatics
ownerEmail: pharmacy-informatics@hospital.example
content:
  applicationName: MedVault Cabinet Server
  onCallRotation: https://oncall.hospital.example/pharmacy-informatics
  healthCheckUrls: [https://medvault.hospital.example/health]
  dashboardUrls: [https://dashboards.hospital.example/medvault]
  runbookUrl: https://wiki.hospital.example/medvault
  vendorEscalationContacts:
    - vendor: MedVault Inc
      name: Support desk
      phone: "+1 202 555 0128"
      portalUrl: https://support.medvault.example
  knownFailureModes:
    - name: New patients do not appear on cabinets
      fingerprints: [ProfileSyncStalled, patient not found on station]
      firstResponse:
        - Add them as temporary patients.
        - Restart the profile service.
    - name: A drawer will not release
      fingerprints: [DrawerLatchFault]
      firstResponse:
        - Recover the drawer with a witness present.
  rto: 1 hour
  rpo: 5 minutes
  releaseCriteria:
    - A test removal is recorded on each floor.
