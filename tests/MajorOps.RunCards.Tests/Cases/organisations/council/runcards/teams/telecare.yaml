tier: 2
agency: social-care
title: Telecare
content:
  systemCategory: Telecare
  typicalBusinessImpact: About 4,000 people who live alone cannot summon help.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box2, dataIntegrity: Box3 }
  canTemplate:
    conditions: Alarms from ___ homes have not reached us since ___.
    actions: Phoning the highest-risk clients first.
    needs: Staff with cars, to visit those who do not answer.
  escalationPath: [Care systems on-call, Emergency duty social worker]
