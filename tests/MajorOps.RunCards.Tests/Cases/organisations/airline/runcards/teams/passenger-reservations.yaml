tier: 2
agency: reservations
title: Passenger Reservations
content:
  systemCategory: Passenger Reservations
  typicalBusinessImpact: Nothing can be sold or changed, and disrupted passengers cannot be rebooked.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box2, dataIntegrity: Box3 }
  canTemplate:
    conditions: Bookings have failed since ___ on ___.
    actions: Limiting searches to protect the host.
    needs: The sales manager, to approve a change-fee waiver.
  escalationPath: [Reservations systems on-call, Digital sales manager]
