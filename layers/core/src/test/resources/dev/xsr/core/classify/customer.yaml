# The customer of buckets.txt and tones.txt. Every company here is invented.
id: kettlebyte
brand:
  handles: [kettlebyte, kb_help]
  terms: [Kettlebyte, Kettle Books, ケトルバイト, 壶账, 케틀바이트]
  exclude: [recipe, tea kettle]
competitors:
  - {name: Potware, handles: [potware], terms: [Potware]}
  - {name: Café Ledger}
  - {name: Tally+, terms: [Tally+]}
  - {name: Otter, handles: [otterhq], terms: [Otter], context: [invoice, billing, app, accounting]}
leads:
  topics: [invoicing tool, billing software, accounting app, CRM]
rules:
  - name: migrating
    bucket: lead_signal
    query: '(migrating OR moving) "from spreadsheets" -is:retweet -#ad'
  - {name: founder, bucket: brand_mention, query: '"ada kettle"~2 followers_count:100'}
  - {name: ticker, bucket: competitor, query: '$POTW lang:en'}
  - {name: stock bots, bucket: noise, query: 'url:"tickerbot.example"'}
upstream: {rivals: competitor, brand: brand_mention}
mute: {authors: [dealz_bot], terms: [horoscope, '#sponsored']}
urgent: {vips: [fintech_weekly]}
