## The printed report

report-author = Prepared by
report-date = Date
report-signature = Signature
report-approved = Approved by (name, signature)
report-page = Page
report-page-of = of
report-before-after = Before the plan → with the plan.
field-before_saidi_min = SAIDI before the plan
    .unit = min a year
field-before_saifi = SAIFI before the plan
    .unit = a year
field-before_ens_kwh = ENS before the plan
    .unit = kWh a year
report-to-install = What to install, and its cost
report-layout-changes = What the layout “{ $layout }” changes
report-what = What
report-how-many = Number
report-where = Where
report-total = Total
report-unused = { $header } (not used)
heading-details = Details
heading-other-figures = Other figures
heading-notes = Notes
heading-long-tables = Long tables
report-author-help = The name goes on the report’s first page, with today’s date.

## The guide

guide = Guide
guide-help = From an outage log and a feeder to a plan and its report, step by step. It opens without a network.
