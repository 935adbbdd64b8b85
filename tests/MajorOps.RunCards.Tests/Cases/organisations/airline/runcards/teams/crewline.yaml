tier: 3
agency: crew
title: CrewLine
parent: Crew Tracking
ownerTeam: Crew Systems
ownerEmail: crew-systems@airline.example
content:
  applicationName: CrewLine Day of Operations
  onCallRotation: https://oncall.airline.example/crew-systems
  healthCheckUrls: [https://crewline.airline.example/health]
  dashboardUrls: [https://dashboards.airline.example/crewline]
  runbookUrl: https://wiki.airline.example/crewline
  vendorEscalationContacts:
    - vendor: CrewLine Inc
      name: Support desk
      phone: "+1 202 555 0127"
      portalUrl: https://support.crewline.example
  knownFailureModes:
    - name: The solver falls behind in a storm
      fingerprints: [SolverBacklogExceeded, legality engine timeout]
      firstResponse:
        - Solve one fleet at a time.
        - Suspend trip trading.
  rto: 1 hour
  rpo: 5 minutes
  releaseCriteria:
    - Every flight in the next six hours has a full crew.
