tier: 2
agency: online-store
title: Checkout
content:
  systemCategory: Checkout
  typicalBusinessImpact: Customers cannot order. About two thirds of them do not come back to try again.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box2, dataIntegrity: Box3 }
  canTemplate:
    conditions: ___ % of payments have failed since ___. Affected ways to pay are ___.
    actions: Placing test orders. Deciding whether to move to the second processor.
    needs: Payments on-call on the bridge, and a sentence for Customer Care.
  escalationPath: [Store on-call, Payments on-call, Trading director]
  dependencies: [Databases, Identity]
