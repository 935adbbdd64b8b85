tier: 2
agency: production
title: Manufacturing Execution
content:
  systemCategory: Manufacturing Execution
  typicalBusinessImpact: Stations cannot start or complete a job. Assembly stops in about fifteen minutes.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box1, dataIntegrity: Box3 }
  canTemplate:
    conditions: Stations on line ___ have been blocked since ___.
    actions: Handing out printed packets.
    needs: The superintendent, to approve building on paper.
  escalationPath: [Shift superintendent, Plant manager]
