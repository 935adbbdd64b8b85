tier: 2
agency: network
title: Core Network
content:
  systemCategory: Core Network
  typicalBusinessImpact: Everything fails at once, and every other agency calls with what looks like its own outage.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box2, dataIntegrity: Box2 }
  canTemplate:
    conditions: Traffic between ___ and ___ has failed since ___.
    actions: Undoing the last firewall and DNS changes. Folding other incidents into this one.
    needs: A senior network engineer on a console that does not use our network.
  escalationPath: [NOC shift lead, Senior network engineer]
  dependencies: [Identity, Databases]
