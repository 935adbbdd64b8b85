tier: 2
agency: pharmacy
title: Dispensing Cabinets
content:
  systemCategory: Dispensing Cabinets
  typicalBusinessImpact: Nurses fetch each dose from the central pharmacy, and rounds run about an hour late.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box2, dataIntegrity: Box3 }
  canTemplate:
    conditions: Cabinets on ___ have failed since ___.
    actions: Sending technicians with the manual keys.
    needs: The duty pharmacist, to decide on override.
  escalationPath: [Pharmacy informatics on-call, Duty pharmacist]
