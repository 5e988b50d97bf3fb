# Every key that a customer file of format 1 can have, none at its default.
id: format-one
brand:
  handles: [kettlebyte]
  terms: [Kettlebyte]
  exclude: [recipe]
  context: [export, reports, invoice]
competitors:
  - {name: Potware, handles: [potware], terms: [Potware], exclude: [ceramics], context: [invoice]}
leads:
  topics: [invoicing tool]
rules:
  - {name: migrating, bucket: lead_signal, query: '(migrating OR moving) "from spreadsheets" -is:retweet'}
upstream: {rivals: competitor}
mute: {authors: [spam_bot], terms: [giveaway]}
cues:
  complaint: [went cold]
  question: [any idea]
  praise: [piping hot]
  spam: [free kettles]
  intent: [shopping around]
  notIntent: [for a friend]
  ignore: [leak]
thresholds: {noise: 0.25, urgent: 0.7, viral: 400}
urgent: {minFollowers: 4000, vips: [big_buyer], dailyCap: 1}
sources:
  - {id: xquik, scheme: xquik, quietHours: 48}
  - {id: older, scheme: xquik-body}
  - {id: x, scheme: x}
  - {id: standard, scheme: standard-webhooks}
poll: {via: xquik, dailyCap: 900, quietHours: 12}
lookups: {dailyCap: 100, cacheHours: 12}
destinations:
  - id: agent
    kind: webhook
    url: http://127.0.0.1:18431/agent
    when: [urgent, brand_mention, lead_signal, alert]
    timeoutSeconds: 20
    retries: {attempts: 2, firstDelaySeconds: 1, maxDelaySeconds: 2}
  - {id: chat, kind: slack, url: "http://127.0.0.1:18431/slack", when: [brand_mention]}
  - {id: bus, kind: eventbridge, bus: mentions, when: []}
  - {id: phone, kind: sms, to: "+447700900123", from: Router, when: []}
retries: {attempts: 3, firstDelaySeconds: 2, maxDelaySeconds: 4}
batches: {size: 2, holdMinutes: 1, spikeFactor: 2, spikeMinimum: 3}
replies:
  via: x
  account: kettlebyte
  dailyCap: 40
  anyPost: true
  optOut: [no_thanks]
  templates: {complaint: "Sorry, @{author}.", question: Good question., praise: Thank you., other: Noted.}
secondOpinion:
  url: http://127.0.0.1:18431/model
  model: small
  minFollowers: 90000
  minReplies: 0
  dailyCap: 10
  timeoutSeconds: 5
