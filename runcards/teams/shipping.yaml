tier: 2
agency: fulfilment
title: Shipping
content:
  systemCategory: Shipping
  typicalBusinessImpact: Packed parcels get no label. The loading bay is full after about 40 minutes, and packing stops.
  alarmLevelDefaults: { fullOutage: Box2, degraded: Box1, dataIntegrity: Box3 }
  canTemplate:
    conditions: Labels for ___ have failed since ___. ___ parcels are waiting.
    actions: Moving new parcels to another carrier.
    needs: The shift manager, to say whether to hold the truck.
  escalationPath: [Warehouse systems on-call, Warehouse shift manager]
  vendorSlaNote: A carrier will hold a truck for 30 minutes if we ask an hour ahead.
