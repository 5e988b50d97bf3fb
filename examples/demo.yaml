# The customer that a first `xsr local` adds. Kettlebyte is an invented invoicing tool.
id: demo
brand:
  handles: [kettlebyte]
  terms: [Kettlebyte]
  exclude: [recipe]
competitors:
  - {name: Potware, handles: [potware], terms: [Potware]}
  - {name: Ledgerloop, handles: [ledgerloop], terms: [Ledgerloop]}
leads:
  topics: [invoicing tool, billing software]
upstream: {rivals: competitor}
mute:
  authors: [dealz_bot]
urgent: {minFollowers: 5000, vips: [fintech_weekly], dailyCap: 20}
sources:
  - {id: xquik, scheme: xquik}
  - {id: sample, scheme: xquik-body} # for events/webhook.json, whose signature must not go stale
