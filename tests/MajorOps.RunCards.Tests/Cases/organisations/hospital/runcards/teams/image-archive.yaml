tier: 2
agency: imaging
title: Image Archive
content:
  systemCategory: Image Archive
  typicalBusinessImpact: Surgeons cannot see prior studies, and elective cases may be postponed.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box2, dataIntegrity: Box3 }
  canTemplate:
    conditions: Studies from ___ have not opened since ___.
    actions: Reading at the consoles.
    needs: The duty radiologist, to rank the backlog.
  escalationPath: [PACS administrator on-call, Duty radiologist]
