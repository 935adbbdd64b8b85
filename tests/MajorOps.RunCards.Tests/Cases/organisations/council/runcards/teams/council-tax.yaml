tier: 2
agency: revenues
title: Council Tax
content:
  systemCategory: Council Tax
  typicalBusinessImpact: Instalments are not collected, and residents cannot find out what they owe.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box2, dataIntegrity: Box3 }
  canTemplate:
    conditions: ___ accounts have been affected since ___.
    actions: Holding reminders and checking the last run.
    needs: The chief finance officer, to approve a new collection date.
  escalationPath: [Revenues systems on-call, Revenues duty manager]
