tier: 2
agency: quality
title: Quality Management
content:
  systemCategory: Quality Management
  typicalBusinessImpact: Results cannot be recorded, so finished lots cannot be released.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box1, dataIntegrity: Box3 }
  canTemplate:
    conditions: ___ lots have awaited disposition since ___.
    actions: Recording results on controlled forms.
    needs: The director, to sign manual releases.
  escalationPath: [Quality engineer on shift, Director of quality]
