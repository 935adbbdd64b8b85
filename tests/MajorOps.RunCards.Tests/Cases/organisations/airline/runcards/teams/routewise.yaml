tier: 3
agency: flight-ops
title: RouteWise
parent: Flight Planning
ownerTeam: Flight Systems
ownerEmail: flight-systems@airline.example
content:
  applicationName: RouteWise Flight Planner
  onCallRotation: https://oncall.airline.example/flight-systems
  healthCheckUrls: [https://routewise.airline.example/health]
  dashboardUrls: [https://dashboards.airline.example/routewise]
  runbookUrl: https://wiki.airline.example/routewise
  vendorEscalationContacts:
    - vendor: RouteWise Inc
      name: Support desk
      phone: "+1 202 555 0126"
      portalUrl: https://support.routewise.example
  knownFailureModes:
    - name: Upper winds are out of date
      fingerprints: [WindModelStale, GRIB file not received]
      firstResponse:
        - Switch to the second forecast source.
    - name: Filed plans are refused
      fingerprints: [AtcFilingRejected]
      firstResponse:
        - Check the navigation data cycle.
        - File by phone.
  rto: 30 minutes
  rpo: 5 minutes
  releaseCriteria:
    - A new plan is computed, filed and accepted.
