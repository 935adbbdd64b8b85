tier: 2
agency: student-finance
title: Financial Aid
content:
  systemCategory: Financial Aid
  typicalBusinessImpact: Grants and loans do not reach accounts. Students may be unable to buy books.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box1, dataIntegrity: Box3 }
  canTemplate:
    conditions: ___ awards worth ___ are undisbursed.
    actions: Holding late fees and offering advances.
    needs: The director, to contact the federal processor.
  escalationPath: [Bursar systems on-call, Director of financial aid]
