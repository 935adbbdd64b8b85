tier: 2
agency: branches
title: ATMs
content:
  systemCategory: ATMs
  typicalBusinessImpact: Customers cannot withdraw, and counter queues double within an hour.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box2, dataIntegrity: Box3 }
  canTemplate:
    conditions: ___ machines have been out of service since ___.
    actions: Sending engineers to the most remote sites first.
    needs: A list of sites with no other machine nearby.
  escalationPath: [Self-service on-call, Branch support duty manager]
