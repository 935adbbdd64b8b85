tier: 2
agency: finance
title: HR Systems
content:
  systemCategory: HR Systems
  typicalBusinessImpact: |
    Staff cannot book hours or leave. Nothing is lost until a pay run is due; from then on, people are paid late.
  alarmLevelDefaults: { fullOutage: Box2, degraded: Box1, dataIntegrity: Box3 }
  canTemplate:
    conditions: ___ has been unavailable since ___. The next bank cut-off is ___.
    actions: Checking with the vendor. Payroll has been told not to resend any file.
    needs: The payroll manager on the bridge, to decide on manual payments by ___.
  escalationPath: [Finance systems on-call, Payroll manager, Financial controller]
  dependencies: [Identity, Core Network]
  vendorSlaNote: HR vendors must answer a top-priority ticket in 30 minutes, and explain the cause within a week.
