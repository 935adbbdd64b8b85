tier: 2
agency: airports
title: Departure Control
content:
  systemCategory: Departure Control
  typicalBusinessImpact: Agents write boarding passes by hand, which adds about 40 minutes to each departure.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box2, dataIntegrity: Box3 }
  canTemplate:
    conditions: Check-in at ___ has failed since ___.
    actions: Moving to the local backup.
    needs: The hub duty manager, to call in more agents.
  escalationPath: [Airport systems on-call, Hub duty manager]
