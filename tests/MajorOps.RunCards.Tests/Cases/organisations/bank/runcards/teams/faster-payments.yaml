tier: 2
agency: payments
title: Faster Payments
content:
  systemCategory: Faster Payments
  typicalBusinessImpact: Rent and bills go unpaid, and customers send the same money again.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box2, dataIntegrity: Box3 }
  canTemplate:
    conditions: ___ items have been queued since ___.
    actions: Holding new items and draining the oldest first.
    needs: The scheme operator, to confirm our connection.
  escalationPath: [Payment systems on-call, Payments duty manager]
