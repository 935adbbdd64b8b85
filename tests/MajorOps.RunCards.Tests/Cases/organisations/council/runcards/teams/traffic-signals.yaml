tier: 2
agency: highways
title: Traffic Signals
content:
  systemCategory: Traffic Signals
  typicalBusinessImpact: Junctions fall back to fixed timings or go dark. The ring road jams within 20 minutes at peak times.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box2, dataIntegrity: Box3 }
  canTemplate:
    conditions: ___ junctions have been affected since ___.
    actions: Sending engineers with temporary signals.
    needs: Police at the busiest junctions.
  escalationPath: [Traffic control room, Highways duty officer]
