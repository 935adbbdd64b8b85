tier: 3
agency: order-desk
title: TradeLink
parent: Customer EDI
ownerTeam: Sales Systems
ownerEmail: sales-systems@works.example
content:
  applicationName: TradeLink B2B Gateway
  onCallRotation: https://oncall.works.example/tradelink
  healthCheckUrls: [https://tradelink.works.example/health]
  runbookUrl: https://wiki.works.example/tradelink
  vendorEscalationContacts:
    - vendor: TradeLink Inc
      name: Support desk
      phone: "+1 202 555 0132"
      portalUrl: https://support.tradelink.example
  knownFailureModes:
    - name: A partner does not confirm receipt
      fingerprints: [MdnNotReceived, signature could not be verified]
      firstResponse:
        - Ask whether the partner changed its certificate.
    - name: Documents fail translation
      fingerprints: [X12MapError, mandatory segment missing]
      firstResponse:
        - Set the document aside and restart the map.
  rto: 2 hours
  rpo: 15 minutes
  releaseCriteria:
    - Each key account has acknowledged a document.
