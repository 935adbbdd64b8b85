tier: 2
agency: campus-safety
title: Door Access
content:
  systemCategory: Door Access
  typicalBusinessImpact: Residents wait outside, and laboratories are either shut or unsecured.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box1, dataIntegrity: Box3 }
  canTemplate:
    conditions: Readers in ___ have failed since ___.
    actions: Posting officers and signing out keys.
    needs: Housing staff, to identify residents.
  escalationPath: [Dispatch supervisor, Security systems technician]
