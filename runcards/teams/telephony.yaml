tier: 2
agency: customer-care
title: Telephony
content:
  systemCategory: Telephony
  typicalBusinessImpact: Customers hear silence or a busy tone, and turn to chat and social media.
  alarmLevelDefaults: { fullOutage: Box2, degraded: Box1, dataIntegrity: Box2 }
  canTemplate:
    conditions: Calls have been dropping since ___. ___ callers are queued.
    actions: Diverting the public number to the recorded message. Moving agents to chat.
    needs: The carrier's ticket number.
  escalationPath: [Floor supervisor, Telephony on-call]
  dependencies: [Site Networks]
