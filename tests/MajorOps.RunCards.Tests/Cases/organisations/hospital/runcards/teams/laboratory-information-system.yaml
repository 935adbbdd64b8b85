tier: 2
agency: laboratory
title: Laboratory Information System
content:
  systemCategory: Laboratory Information System
  typicalBusinessImpact: Results are phoned or faxed. Emergency discharges slow down within an hour.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box2, dataIntegrity: Box3 }
  canTemplate:
    conditions: No results since ___. ___ specimens are waiting.
    actions: Printing from the instruments and labelling by hand.
    needs: Runners, and two people for the phones.
  escalationPath: [Laboratory systems on-call, Core lab shift supervisor]
