tier: 3
agency: airports
title: BoardWell
parent: Departure Control
ownerTeam: Airport Systems
ownerEmail: airport-systems@airline.example
content:
  applicationName: BoardWell DCS
  onCallRotation: https://oncall.airline.example/airport-systems
  healthCheckUrls: [https://boardwell.airline.example/health]
  dashboardUrls: [https://dashboards.airline.example/boardwell]
  runbookUrl: https://wiki.airline.example/boardwell
  vendorEscalationContacts:
    - vendor: BoardWell Inc
      name: Support desk
      phone: "+1 202 555 0128"
      portalUrl: https://support.boardwell.example
  knownFailureModes:
    - name: Flights open with no passengers
      fingerprints: [PnlNotReceived, name list missing for flight]
      firstResponse:
        - Ask for the name list to be sent again.
    - name: A flight will not close
      fingerprints: [FlightCloseLockHeld]
      firstResponse:
        - End the stuck agent login.
  rto: 30 minutes
  rpo: 5 minutes
  releaseCriteria:
    - A test passenger is checked in and boarded at the hub.
