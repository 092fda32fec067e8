## Words that every analysis and both front ends use.

list-more = { $items } and { $more } more
list-and = { $items } and { $last }
quoted = “{ $name }”
labelled = { $label }: { $value }
by-default = { $value } (default)
required = required
place-row = row { $row }
repeated-rows = The same in { $count ->
        [one] row
       *[other] rows
    } { $rows }.
repeated-times = There { $count ->
        [one] is one more
       *[other] are { $count } more
    } like this.
hint-nearest = Did you mean “{ $nearest }”?
hint-known = Use one such as { $names }.
severity-error = error
severity-warning = warning
severity-note = note
word-yes = yes
word-no = no
word-none = none

group-lines = Overhead lines
group-cables = Cable networks

heading-figures = Figures
heading-messages = Warnings and notes
heading-settings = Settings
heading-assumptions = Assumptions
heading-formulas = Formulas
heading-inputs = Inputs
made-with = Calculated with gridrel { $version }
report-subtitle = { $analysis }. Calculated with gridrel { $version }.
more-rows-in-workbook = The XLSX export has the remaining { $count ->
        [one] row
       *[other] { $count } rows
    }.
too-wide-to-print = This table is too wide for the page. The XLSX export has all of it.
workbook-not-written = The workbook could not be written ({ $detail }). Export the tables as CSV.
workbook-too-long = The table “{ $table }” has more rows than a sheet can hold. Export it as CSV.

## Units

unit-km = km
unit-m = m
unit-mi = miles
unit-ft = feet
unit-kft = 1000 feet
unit-kw = kW
unit-mw = MW
unit-w = W
unit-h = hours
unit-min = minutes
unit-days = days
unit-per_year = per year
unit-per_hour = per hour
unit-per_100km_year = per 100 km a year
unit-per_km_year = per km a year
unit-per_mi_year = per mile a year
unit-pu = per unit
unit-percent = per cent
unit-share = share of 1

## Columns that several analyses have

field-id = Name
field-from = From
field-to = To
field-node = Node
field-load_kw = Load
    .unit = kW
field-failures_per_year = Failures
    .unit = a year
field-repair_h = Repair time
    .unit = h
field-probability = Probability
field-year = Year
field-month = Month

## Months

month-of-year = { $month } { $year }
month-1 = January
month-2 = February
month-3 = March
month-4 = April
month-5 = May
month-6 = June
month-7 = July
month-8 = August
month-9 = September
month-10 = October
month-11 = November
month-12 = December
month-short-1 = Jan
month-short-2 = Feb
month-short-3 = Mar
month-short-4 = Apr
month-short-5 = May
month-short-6 = Jun
month-short-7 = Jul
month-short-8 = Aug
month-short-9 = Sep
month-short-10 = Oct
month-short-11 = Nov
month-short-12 = Dec

## Links and project files

link-long = This link has { $count } characters, and mail and chat programs may cut one longer than 2,000.
    A project file is safer to send.
link-too-large = This study is too large for a link. Send it as a project file.
link-cut = This link is cut short: mail and chat programs do that to long ones. Ask for the whole link, or for the
    project file.
link-damaged = This link is damaged: some of its characters have changed. Ask for it again, or for the project file.
link-newer = This link is in format { $format }, from a newer gridrel. Update gridrel to open it.
not-a-link = This is not a gridrel link. One holds the study after “#v1.”.
project-cut = This project file is damaged: it ends too soon. Copy it again.
project-not-utf8 = This project file is not in UTF-8, so its names would be lost. Save it again as UTF-8.
project-damaged = This project file is damaged at line { $row } ({ $detail }).
project-unsound = This project file is damaged: its format or its tables are not as gridrel writes them.
project-newer = This project file is in format { $format }, from a newer gridrel. Update gridrel to open it.
unknown-analysis = This gridrel has no analysis “{ $name }”, only { $known }. A newer one may have it.

## What several analyses say

group-substations = Substations
unit-years = years
unit-months = months
unit-ka = kA
unit-a = A
field-cost = Cost
field-proven_optimal = Proven best
field-age_years = Age
    .unit = years
field-mean_life_years = Mean life
    .unit = years
field-b10_years = B10 life
    .unit = years
    .help = The age by which one in ten has failed.
field-hazard_per_year = Failure rate at that age
    .unit = a year
field-failures = Failures
field-significant = Significant
field-measurement = Measurement
chart-hazard = Failure rate against age
too-many-counted = The counts add up to more than the limit of { $most }. If the column is no count, mark it as ignored
    (--column).
nothing-counted = Every count is 0, so the table holds nothing. Correct the counts, or remove the table.
needed-with = { $key } is needed wherever { $given } is given. Fill in both, or neither.

## Failure rates carried from one analysis to another

input-rates = Carried rates
    .help = Rates from “Causes of failure” or “Thermal ageing”. An actual rate replaces an element’s own, and wear-out
        is added to it.
result-rates = Rates to carry over
    .help = An input table for the feeder, state probabilities and reconstruction. A row without a name is for all other
        lines.
field-actual_per_100km_year = Actual rate
    .unit = per 100 km a year
field-actual_per_year = Actual failures
    .unit = a year
field-wear_out_per_year = Wear-out
    .unit = a year
use-rates-in = Use in “{ $analysis }”
rates-unmatched = None of these names is in this study, so their rates are not used: { $names }. Name the elements alike
    in both.
rates-used = Carried rates are used for { $count } of this study’s elements. { $others ->
        [0] Every named row matched.
       *[other] Rows for other names, not used: { $others }.
    }
rate-needs-name = Say which element this rate is for, such as { $names }.
rates-unused = Carried rates are for components, and are not used with a chain of transitions.
usual-rate-carried = Sections without a rate of their own take the carried { $rate } faults per 100 km a year, and not
    the setting.
