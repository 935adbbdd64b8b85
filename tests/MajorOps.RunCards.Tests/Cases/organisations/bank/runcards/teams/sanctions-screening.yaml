tier: 2
agency: financial-crime
title: Sanctions Screening
content:
  systemCategory: Sanctions Screening
  typicalBusinessImpact: Overseas payments and new customers wait until they can be checked.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box2, dataIntegrity: Box3 }
  canTemplate:
    conditions: ___ items have been waiting for review since ___.
    actions: Calling in more analysts.
    needs: The reporting officer, to set the order of work.
  escalationPath: [Screening on-call, Money laundering reporting officer]
