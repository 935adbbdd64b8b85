tier: 2
agency: registrar
title: Course Registration
content:
  systemCategory: Course Registration
  typicalBusinessImpact: Students cannot take seats, and advisors are swamped within the hour.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box1, dataIntegrity: Box3 }
  canTemplate:
    conditions: Registration for ___ has failed since ___.
    actions: Closing registration and moving the time tickets.
    needs: The registrar, to approve a new opening time.
  escalationPath: [Student systems on-call, Associate registrar]
