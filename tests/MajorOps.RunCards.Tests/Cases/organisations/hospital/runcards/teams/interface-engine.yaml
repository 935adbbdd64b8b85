tier: 2
agency: clinical-records
title: Interface Engine
content:
  systemCategory: Interface Engine
  typicalBusinessImpact: Orders and results stop moving between systems, though each looks healthy.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box2, dataIntegrity: Box3 }
  canTemplate:
    conditions: ___ feeds have been stopped since ___.
    actions: Restarting channels one at a time.
    needs: Each receiving department, to check for gaps.
  escalationPath: [Integration on-call, Chief medical information officer]
