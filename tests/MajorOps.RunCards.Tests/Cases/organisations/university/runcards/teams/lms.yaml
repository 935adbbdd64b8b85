tier: 2
agency: learning-tech
title: Learning Management System
content:
  systemCategory: Learning Management System
  typicalBusinessImpact: Students cannot reach readings or hand in work. Online sections stop altogether.
  alarmLevelDefaults: { fullOutage: Box3, degraded: Box1, dataIntegrity: Box3 }
  canTemplate:
    conditions: Course sites have been ___ since ___.
    actions: Asking instructors to move due dates.
    needs: The provost, to decide on a general extension.
  escalationPath: [Learning platforms on-call, Director of learning technologies]
