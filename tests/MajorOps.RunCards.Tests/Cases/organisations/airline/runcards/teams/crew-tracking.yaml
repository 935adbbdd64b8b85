tier: 2
agency: crew
title: Crew Tracking
content:
  systemCategory: Crew Tracking
  typicalBusinessImpact: Schedulers cannot tell who is legal to fly, and delays grow into cancellations.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box2, dataIntegrity: Box3 }
  canTemplate:
    conditions: Assignments have been stale since ___.
    actions: Phoning crews from the printed list.
    needs: Extra schedulers at each base.
  escalationPath: [Crew systems on-call, Crew control supervisor]
