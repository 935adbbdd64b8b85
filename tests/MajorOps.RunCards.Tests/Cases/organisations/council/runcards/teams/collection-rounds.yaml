tier: 2
agency: waste
title: Collection Rounds
content:
  systemCategory: Collection Rounds
  typicalBusinessImpact: Crews do not know their streets. Each lost day leaves 30,000 households to catch up.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box2, dataIntegrity: Box3 }
  canTemplate:
    conditions: ___ crews have had no route since ___.
    actions: Handing out printed sheets.
    needs: Approval for Saturday overtime.
  escalationPath: [Waste systems on-call, Depot duty supervisor]
