## What a log of outages shows

analysis-outages = Outage log
question-outages = What SAIDI do our records give?

example-outages-district = Five years of a rural district (synthetic)
    .help = A made-up log of seven feeders, with planned work, restoration in steps and a storm. T1
        is the rural feeder of the feeder examples.

settings-counting = What counts
settings-thresholds = Major days and repeated outages
preset-ukraine = Ukraine (3 min)
preset-ieee_1366 = IEEE 1366 (5 min)

word-unnamed = not given

field-year_starts = The year starts in
    .help = A month. A year is named by the calendar year in which it ends.
field-exclude = Causes that do not count
    .help = Causes or classes, between semicolons, such as force majeure. Their rows are totalled
        apart.
field-t_med_min = Major day threshold
    .unit = min
    .help = A day with more SAIDI than this is a major event day. Unless it is given, it is found
        from the log.
field-cemi_n = CEMI counts more outages than
    .help = Used if the log names the nodes.
field-celid_h = CELID counts outages longer than
    .unit = h
    .help = Used if the log names the nodes.
field-saidi_normal_min = SAIDI without major days
    .unit = min a year
field-saifi_normal = SAIFI without major days
    .unit = a year
field-outages-saidi_planned_min = Planned SAIDI
    .unit = min a year
field-outages-saifi_planned = Planned SAIFI
    .unit = a year
field-saidi_excluded_min = Excluded SAIDI
    .unit = min a year
field-saifi_excluded = Excluded SAIFI
    .unit = a year
field-major_event_days = Major event days
field-customers_interrupted = Customers interrupted
    .help = Each is counted as often as they were interrupted.
field-customer_minutes = Customer-minutes lost
field-caifi = CAIFI
    .help = How many interruptions a customer had, among those who had any.
field-cemi = CEMI
    .help = The share of customers who had more interruptions than the number set.
field-celid = CELID
    .help = The share of customers who had an interruption longer than the time set.
field-outages-faults = Unplanned outages
    .help = Sustained ones. The rows of one event count once.
field-outages-partial = Partial year
field-outages-months = Months spanned
field-outages-has_gap = Months missing
field-outages-customers = Customers
    .help = In a row of the log, those who were out. As a setting, all who are served; left empty,
        the sum over the feeders.
field-outages-saidi_share = Share of SAIDI
field-outages-faults_per_100km = Outages per 100 km
field-outages-row = Row of the log
field-worse_than_chance = Fails unusually often
    .help = More often for its length than chance would explain.
field-fault_weeks = Weeks with an outage
field-expected_weeks = Weeks expected for its length
figure-outages-customers = Customers served

result-outages-years = Year by year
    .help = A partial year is not scaled up.
result-outages-feeders = Feeders
    .help = Each one’s indices are over its own customers, and its share is of the network’s SAIDI.
result-outages-causes = Causes
    .help = What each adds to the network’s indices.
result-worse_feeders = Feeders that fail more often than chance explains
result-year_counts = The counts behind each year
result-major_days = Major event days
result-longest = The largest outages
    .help = Up to 50 events, by customer-minutes. The duration is that of an event’s longest row.

outages-part-of-year = { $year }, in part
outages-day = { $year }-{ $month }-{ $day }
outages-named-event = event “{ $name }” of { $day }
outages-event-in-row = row { $row } of { $day }

chart-outages-years = The time lost to unplanned outages, by year
chart-outages-running = The running total of { $year }, at the end of each month
chart-outages-feeders = The feeders that added most in { $year }
chart-outages-causes = The causes that added most in { $year }
chart-outages-days-of-threshold = Daily SAIDI in { $year }, as % of the major day threshold (cut off
    at 100)
chart-outages-days-of-worst = Daily SAIDI in { $year }, as % of the worst day’s
axis-outages-saidi = The network’s SAIDI, min
axis-outages-customer-hours = Customer-hours lost
legend-outages-normal = Ordinary days
legend-outages-major = Major event days
legend-outages-worse = Fails more often than chance explains
legend-outages-range = Range of { $first }–{ $last }

formula-outages-indices = SAIFI = Σ customers / N and SAIDI = Σ customers × minutes / N, over the
    unplanned rows that last more than { $minutes } min and are not excluded. N is the number of
    customers served. Shorter rows give MAIFI. CAIDI = SAIDI / SAIFI, and ASAI = 1 − SAIDI / the
    minutes of the whole year.
formula-outages-major = A day is major when its SAIDI is above exp(α + 2.5·β), where α and β are the
    mean and the standard deviation of the logarithm of daily SAIDI, over the days with an outage in
    the five years before (IEEE 1366).
formula-outages-chance = A feeder’s weeks with an outage are compared with those that its length
    would give, allowing for each week’s weather. If all lines are alike, the chance of naming any
    feeder is at most 5%.
assume-outages-whole = The log holds every outage in the whole months from its first row to its
    last.
assume-outages-day = A row counts wholly on the day on which it, or its event, began. Times are
    those of the wall clock.
assume-outages-year = The year { $year } runs from { $first } to { $last }.
assume-outages-unplanned = No row is marked as planned, so all count as unplanned.
assume-outages-nodes = When only some of a node’s customers are out, they are the same ones each
    time.

outages-none-logged = The log has no outages. Add a row for each, with its start, its end and its
    customers.
outages-unknown-year = The log has no outages for { $year }. Choose one of its years: { $known }.
outages-exclude-unmatched = No row has these as its cause or class, so they exclude nothing:
    { $names }. Spell them as the log does.
outages-no-customers = How many customers do you serve in all? SAIDI, SAIFI, MAIFI and ASAI are
    undefined without that number. Enter it, or add a table of each feeder’s customers
    (--set customers=…).
outages-longer-than-year = The average customer comes out as without supply for longer than the
    year, so ASAI is undefined. Check the number of customers served, the unit of the durations, and
    the largest outages.
outages-nodes-exceed = The interrupted nodes have more customers than are served, so CEMI and CELID
    are undefined, and CAIFI is doubtful. Check that number, and that each node has one name.
outages-feeders-unlisted = These feeders of the log are not in this table: { $names }. Their outages
    count and their customers do not, so the network’s SAIDI and SAIFI may be too high. Add them, or
    give the number of all customers (--set customers=…).
outages-nearest-year = There is no count of customers for { $year }, so that of the nearest year was
    used.
outages-gap = The log has no row from { $first } to { $last }, though it has many at other times.
    Add the missing rows, or look for a mistyped date just before or after. Years that this touches
    are not judged against the target.
outages-own-threshold = For { $years }, the five years before have fewer than { $least } days with
    an outage, so the major day threshold comes from the year’s own days.
outages-no-threshold = For { $years }, neither the year nor the five before have { $least } days
    with an outage. So there is no major day threshold, and the figures that need one are undefined.
    You can give it yourself (--set t_med_min=…).
outages-nobody-interrupted = No customer had a sustained unplanned outage in this year, so CAIDI and
    the shares of SAIDI are undefined.
outages-no-loads = This year’s outages give no interrupted load, so the energy not supplied is
    undefined.
outages-some-loads = The load is empty in { $count } of the year’s { $all } rows that count, so the
    energy not supplied is too low. Fill it in.
outages-some-nodes = The node is empty in { $count } of the year’s { $all } rows that count, so
    CAIFI, CEMI and CELID leave those out. Fill it in.
outages-feeders-uncounted = Feeders with no count of customers ({ $count }) have no SAIDI or SAIFI
    of their own. Give the counts in the table of customers served.
outages-feeders-unmeasured = Feeders with no length ({ $count }) have no outages per 100 km, and are
    not compared with the others. Give the lengths in the table of customers served.
outages-feeders-cut = The table lists only the { $count } feeders that added most to SAIDI.
outages-causes-cut = The table lists only the { $count } causes that added most to SAIDI.

## Conclusions

outages-within = In { $year }, unplanned outages gave a SAIDI of { $saidi } min, within the target
    of { $target } min.
outages-above = In { $year }, unplanned outages gave a SAIDI of { $saidi } min, above the target of
    { $target } min.
outages-already-above = The log holds only part of { $year }, and its SAIDI of { $saidi } min is
    already above the whole year’s target of { $target } min.
outages-no-verdict = The log holds only part of { $year }, with a SAIDI of { $saidi } min. That does
    not show whether the whole year meets the target.
outages-counts-only = For { $year }, the log has { $interrupted } customer interruptions and
    { $minutes } customer-minutes of unplanned outage. Give the number of customers served to get
    SAIDI and SAIFI.
outages-partial = The figures are for { $first } to { $last }, and are not scaled up to a year.
outages-major-days = { $count ->
        [one] One major event day
       *[other] { $count } major event days
    } ({ $days }) gave { $share } of SAIDI.
outages-without-major-days = { $major } Without { $count ->
        [one] it
       *[other] them
    }, SAIDI is { $saidi } min.
outages-planned = Planned work is counted apart, and gave another { $saidi } min.
outages-excluded = The excluded causes are counted apart, and gave another { $saidi } min.
outages-few-dominate = { $count ->
        [one] One outage of { $all } gave { $share } of SAIDI, so check its record first:
       *[other] Just { $count } outages of { $all } gave { $share } of SAIDI, so check their records
            first, starting with
    } { $events }.
outages-largest-feeder = The feeder “{ $name }” added most to SAIDI: { $share }.
outages-feeders-worse = { $count ->
        [one] One feeder fails more often for its length
       *[other] { $count } feeders fail more often for their length
    } than chance would explain: { $names }.
outages-feeders-alike = This year’s records do not show that any feeder fails more often for its
    length than chance would explain.
outages-largest-cause = The cause “{ $name }” added most to SAIDI: { $share }.
outages-repeats = { $often } of customers had more than { $count ->
        [one] one interruption
       *[other] { $count } interruptions
    }, and { $long } had one longer than { $hours } h.
