tier: 2
agency: flight-ops
title: Flight Planning
content:
  systemCategory: Flight Planning
  typicalBusinessImpact: Flights cannot be released. Departures stop after about 45 minutes.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box2, dataIntegrity: Box3 }
  canTemplate:
    conditions: No plans since ___. ___ flights are waiting.
    actions: Using the standby provider for long-haul first.
    needs: The duty manager, to decide what to cancel.
  escalationPath: [Flight systems on-call, Chief dispatcher]
