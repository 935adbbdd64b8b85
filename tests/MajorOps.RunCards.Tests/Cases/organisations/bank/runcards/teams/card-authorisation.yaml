tier: 2
agency: cards
title: Card Authorisation
content:
  systemCategory: Card Authorisation
  typicalBusinessImpact: Customers cannot pay for food, fuel or travel. About 9,000 purchases fail each minute at lunchtime.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box2, dataIntegrity: Box3 }
  canTemplate:
    conditions: ___% of purchases have been refused since ___.
    actions: Asking the schemes to stand in.
    needs: The duty manager, to agree the limit.
  escalationPath: [Authorisations on-call, Cards duty manager]
