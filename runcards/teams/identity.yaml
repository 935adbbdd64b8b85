tier: 2
agency: platform-eng
title: Identity
ownerTeam: Platform SRE
content:
  systemCategory: Identity
  typicalBusinessImpact: Nobody can start a new session anywhere. Those already signed in keep working for up to 8 hours.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box2, dataIntegrity: Box3 }
  canTemplate:
    conditions: Sign-in has failed since ___, for staff / customers / both.
    actions: Telling staff not to sign out. Checking certificates and the last deploy.
    needs: Someone who holds an emergency account.
  escalationPath: [Platform on-call, Head of platform]
  dependencies: [Databases, Core Network]
  notes: Emergency accounts are in the safe at each data centre. Tell Security Operations when one is used.
