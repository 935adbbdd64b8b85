tier: 2
agency: workplace
title: Email and Calendar
content:
  systemCategory: Email and Calendar
  typicalBusinessImpact: Staff miss meetings and supplier mail. Senders try again for a day, so little is lost.
  alarmLevelDefaults: { fullOutage: Box2, degraded: Box1, dataIntegrity: Box3 }
  canTemplate:
    conditions: Mail has not been delivered since ___, inside / outside the company.
    actions: Opening a ticket with the vendor. Telling staff by text message.
    needs: Security Operations, to rule the mail filter in or out.
  escalationPath: [Service desk lead, Collaboration on-call]
  dependencies: [Identity, Mail Filtering]
