tier: 2
agency: order-desk
title: Customer EDI
content:
  systemCategory: Customer EDI
  typicalBusinessImpact: Releases from key accounts are missed, and our supplier rating falls.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box1, dataIntegrity: Box3 }
  canTemplate:
    conditions: Nothing exchanged with ___ since ___.
    actions: Keying documents on the customer's website.
    needs: The account manager, to ask for a waiver.
  escalationPath: [EDI analyst, Customer service manager]
