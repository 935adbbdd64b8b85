tier: 3
agency: reservations
title: Meridian
parent: Passenger Reservations
ownerTeam: Reservations Systems
ownerEmail: reservations-systems@airline.example
content:
  applicationName: Meridian Passenger Service System
  onCallRotation: https://oncall.airline.example/reservations-systems
  healthCheckUrls: [https://meridian.airline.example/health]
  dashboardUrls: [https://dashboards.airline.example/meridian]
  runbookUrl: https://wiki.airline.example/meridian
  vendorEscalationContacts:
    - vendor: Meridian Inc
      name: Support desk
      phone: "+1 202 555 0129"
      portalUrl: https://support.meridian.example
  knownFailureModes:
    - name: Paid bookings get no ticket
      fingerprints: [TicketStockDepleted, unable to issue document]
      firstResponse:
        - Load a new number range.
        - Run the ticketing queue again.
  rto: 1 hour
  rpo: 5 minutes
  releaseCriteria:
    - A booking is made, ticketed and refunded.
