## Calibration, and what a result rests on

settings-recorded = Last year’s indices
input-recorded = Records
    .help = Each feeder’s recorded SAIFI and SAIDI, as yearly means of unplanned outages. They win
        over the two settings.
preset-by_vehicle = Patrolled by vehicle
    .help = Our guesses: half an hour’s travel, and a search at 20 km an hour.
preset-urban_cable = Urban cable
    .help = Our guesses: 4 faults per 100 km, half an hour’s travel, no patrol and a 30 h repair.
field-recorded_saifi = Recorded SAIFI
    .unit = a year
    .help = Of unplanned outages, for this network as built. The failure rates are scaled to give
        it.
field-recorded_saidi_min = Recorded SAIDI
    .unit = min a year
    .help = Of unplanned outages, for this network as built. The crew’s times are scaled to give it.
        Years differ much with the weather, so give a mean of several if you have one.
settings-coverage = What the records cover
field-recorded_customers = Customers that the records cover
    .help = Of the recorded SAIFI and SAIDI. If this network’s customers differ by more than a
        quarter, the result is not judged against the target.
field-yearly_interruptions = Yearly customer interruptions
    .help = Where SAIFI is empty, this is divided by the feeder’s customers in the network.
field-yearly_customer_minutes = Yearly customer-minutes
    .help = Where SAIDI is empty, this is divided by the feeder’s customers in the network.
field-feeder-years = Years recorded
    .help = How many years the means cover. Left empty, one.
field-placement-years = Years recorded
    .help = How many years the means cover. Left empty, one.
field-rate_factor = Rate factor
    .help = What the failure rates are multiplied by, to give the recorded SAIFI.
field-time_factor = Time factor
    .help = What the crew’s times are multiplied by, to give the recorded SAIDI.
field-model_saifi = SAIFI before calibration
    .unit = a year
field-model_saidi_min = SAIDI before calibration
    .unit = min a year
field-input = Input
field-saidi_halved_min = SAIDI if it is halved
    .unit = min a year
field-saidi_doubled_min = SAIDI if it is doubled
    .unit = min a year
field-placeholder = Placeholder
result-sensitivity = What moves SAIDI most
    .help = Each input in use is halved and doubled by itself; a reliability stops at 1. Calibration
        factors stay as they are, so this is the effect of a real change.
word-failures_per_100km_year = fault rate
word-transformer_failures_per_year = transformer failures
word-travel_h = travel time
word-patrol_h_per_km = patrol time
word-halving_h = time of a halving
word-switching_h = switching time
word-transfer_h = transfer time
word-remote_h = remote switching time
word-repair_h = repair time
word-transformer_repair_h = transformer repair
word-indicator_reliability = indicator reliability
chart-sensitivity = SAIDI with each input doubled and halved
chart-sensitivity-calibrated = SAIDI if an input doubled or halved after calibration
bar-doubled = { $input } × 2
bar-halved = { $input } ÷ 2
mark-as-it-is = { $minutes }, unchanged
formula-calibration = The rate factor multiplies every failure rate, and the time factor the travel,
    search, switching by hand and repair. What is momentary is judged before the time factor. A
    feeder’s own rate factor is drawn towards the common one, the more so the fewer faults its
    record covers.
assume-calibrated = The records are of the network as built, and its factors hold in every layout.
    So try a change in a layout of its own: calibration cancels a change to the network as built.
    Matching the records does not prove the model.
unknown-recorded-feeder = The network has no feeder “{ $name }”. It has: { $names }. Correct the
    name, give it in the column “Feeder” of the sections, or skip the rows of other networks.
feeder-recorded-twice = The feeder “{ $name }” already has a row. Give it one, with its yearly means
    and the number of years.
feeder-named-twice = This section is marked “{ $other }”, but it is fed through the feeder
    “{ $name }”, and counts as part of that. A feeder is all that one section from a source
    supplies.
records-empty = No row gives a SAIFI or a SAIDI, so this table is not used. Fill in at least one of
    them.
records-all-zero = Every record in this column is 0, which would mean a network that never fails.
    Give the means of more years, or leave the column empty.
assume-own-records = The model is calibrated to the SAIFI and SAIDI that the table of records gives by
    feeder.
recorded-table-wins = This setting is not used, because the table of records gives the same index by
    feeder.
record-without-outages = No factor can reach this record, because the model gives these customers no
    sustained outages to scale. Check that the failure rates and times are above 0, and that the
    customers are not all at a source.
record-left-out = This record is not used, because the model gives this feeder no customers or no
    sustained outages. Check its customers, lengths and rates.
recorded-saifi-unreachable = No factor can reach this SAIFI: it is 0 wherever the model has outages,
    or out of all proportion to the model’s. Check it, and the units of the lengths and rates.
recorded-saidi-unreachable = No time factor can reach this SAIDI; the nearest is { $nearest } min a
    year. The factor scales only the crew’s work, and not remote switching. Check the record, the
    remote switches and ties, and the remote switching time.

## Conclusions

basis-calibrated = This is calibrated to your recorded SAIFI and SAIDI.
basis-calibrated-saidi = This is calibrated to your recorded SAIDI only. Enter last year’s SAIFI
    too, so that the number of outages also rests on records.
basis-calibrated-saifi = This is calibrated to your recorded SAIFI only, and the times that matter
    are your own.
basis-calibrated-saifi-assumed = This is calibrated to your recorded SAIFI only, and SAIDI still
    rests on placeholders: { $inputs }. Enter last year’s SAIDI to judge it against the target.
basis-own = This rests on your own rates and times, and is not calibrated to records.
basis-own-mostly = This rests on your own rates and times, and is not calibrated to records. The
    placeholders that remain matter little here: { $inputs }.
basis-own-no-outages = This follows from the study as you entered it, in which nobody has a
    sustained outage. It is not calibrated to records.
basis-placeholders = The rates and times are placeholders, so your real SAIDI may be several times
    higher or lower. Enter last year’s SAIFI and SAIDI to judge it against the target
    (--set recorded_saifi=… --set recorded_saidi_min=…).
basis-placeholders-partly = Some inputs are your own, but these are still placeholders: { $inputs }.
    Enter them, or last year’s SAIFI and SAIDI, to judge the result against the target
    (--set recorded_saifi=… --set recorded_saidi_min=…).
feeders-unrecorded = These feeders lack a record, and take the others’ factor in its place:
    { $feeders }.
calibration-of-another-network = But those records cover { $recorded } customers and this network
    has { $network }, so its own SAIDI may be very different, and it is not judged against the
    target. Give it its own records.
calibration-impossible = But those records cannot both be right, so do not use this result until you
    have checked them.
calibration-strained = The model had to be scaled more than five times to match, so the gains of
    other layouts are rough.
recorded-outages-too-short = This SAIDI and SAIFI give a mean outage of { $caidi } min, but only
    outages of over { $momentary } min count in them. Check that the two are not swapped, and that
    SAIDI is in minutes and not in hours.
if-placeholders-hold = { $sentence } This rests on the placeholders.
saidi-assumed = On the assumed rates and times, { $index } would be { $saidi } min a year.
layout-saidi-assumed = { $shown ->
        [base] As built,
       *[other] With “{ $layout }”,
    } { $index } would be { $saidi } min a year, on the assumed rates and times.
saidi-as-entered = As entered, the study gives a SAIDI of { $saidi } min a year.
layout-gain = { $shown ->
        [this] That is about { $percent }% less than as built.
        [base] The best layout, “{ $layout }”, cuts it by about { $percent }%.
       *[other] The best layout, “{ $layout }”, gives about { $percent }% less than as built.
    }
plan-gain = Add { $devices }: { $index } falls by about { $percent }%.
plan-saidi-assumed = On the assumed rates and times, it would go from { $was } to { $saidi } min a
    year.
plan-payback-assumed = On the assumed rates and times, the energy saved would pay for it in
    { $years }, without interest or upkeep.
target-out-of-reach-assumed = On the assumed rates and times, no layout would meet { $target }: with
    a device in every allowed place, SAIDI would still be { $saidi } min a year.
feeder-unlikely = This result is unlikely to be real: it has supply off for over a week a year.
    { $cause }
outages-unlikely = In the layout “{ $layout }” supply is off for over a week a year, which is
    unlikely. { $cause }
overlap-by-record = The network as built still gives your record, but the gains of other layouts are
    rough.
rate-factor-high = The rate factor is { $factor }: the record has far more interruptions than the
    model. It may include low-voltage faults, planned work or outages upstream, or the network may
    lack some of its lines. New devices would then gain less than is shown.
rate-factor-low = The rate factor is { $factor }: the record has far fewer interruptions than the
    model. A likely cause is fuses or reclosers that the line has and the study lacks. Enter them,
    and check the units of the lengths.
time-factor-odd = The time factor is { $factor }, so the model’s times are far from the record’s.
    { $cause }
time-factor-by-patrol = A likely cause is that crews do not walk the line at { $patrol } h for each
    km. Try the preset “Patrolled by vehicle” or “Fixed repair times”, since the gain from
    indicators and reclosers depends on it. Check too that SAIDI is in minutes.
time-factor-by-switches = The study may lack switches or ties that restore supply before the repair.
    Check too that SAIDI is in minutes.
time-factor-by-record = The record may include planned work, storms or low-voltage faults, or the
    repair times may be too short.
time-factor-without-saifi = With no recorded SAIFI, it also makes up for any error in the number of
    faults. Enter SAIFI too.
