tier: 2
agency: logistics
title: Warehouse Management
content:
  systemCategory: Warehouse Management
  typicalBusinessImpact: Nobody knows where stock is. Kits do not reach the lines, and loads are not staged.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box1, dataIntegrity: Box3 }
  canTemplate:
    conditions: ___ picks have been waiting since ___.
    actions: Picking priority loads from the last printed list.
    needs: Extra checkers at the dock.
  escalationPath: [Warehouse shift lead, Logistics manager]
