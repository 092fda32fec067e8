## Radial feeders

analysis-feeder = Feeder reliability
question-feeder = What SAIDI does each recloser layout give?

example-feeder-rural = Rural 10 kV feeder (synthetic)
    .help = A made-up feeder with the totals of the published line F‑11: a 22.15 km trunk, 22.53 km
        of laterals and 431 kW.
example-feeder-f11 = Line F-11 (published totals)
    .help = A uniform stand-in for line F-11, with the layouts of the Visnyk of the Vinnytsia
        Polytechnic Institute, 2022, no. 3.
example-feeder-rbts2 = RBTS bus 2 (published test system)
    .help = Bus 2 of the Roy Billinton Test System, with switches, fuses, ties and transformer
        replacement.

input-sections = Sections
    .help = A row for each piece of line. This table alone is enough.
input-loads = Loads
    .help = Customers and load by node, where they are not in the sections table.
input-ties = Ties
    .help = Normally open links, to another node or to a neighbouring feeder.
input-layouts = Layouts
    .help = Each row is one change that a layout makes to the tables as given.

input-coordinates = Map
    .help = Optional coordinates of the nodes, east and north in any one unit, for the diagram
        alone.

settings-diagram = Diagram
settings-study = Target and source
settings-faults = Faults and repair
settings-search = Finding a fault
settings-switching = Switching
settings-kva = Loads in kVA
preset-patrolled = Patrolled overhead line
preset-fixed_repair = Fixed repair times

word-base = base
word-breaker = breaker
word-recloser = recloser
word-fuse = fuse
word-switch = switch
word-remote = remote switch
word-automatic = automatic
word-manual = manual
word-indicator = fault indicator
word-no_indicator = no indicator
word-switching = switching by hand
word-transfer = manual transfer
word-repair = repair
word-published = published formula
word-map = map, if there is one
word-schematic = schematic
word-expected = expected value

field-length_km = Length
    .unit = km
field-customers = Customers
field-device = Device
field-far_device = Device at the far end
field-indicator = Fault indicator
field-trunk = Trunk
field-candidate = May take a new device
field-control = Control
field-status = Status
    .help = Open or closed. An open section is a tie.
field-tie_control = Control when open
    .help = How an open section is closed. Left empty, by hand, or remotely if its device is a
        remote switch.
field-load_kva = Load or rating
    .unit = kVA
    .help = A peak load or a transformer’s rating, for a row with no load in kW.
field-load_mva = Load or rating
    .unit = MVA
field-load_factor = Load factor
    .help = The yearly mean load as a share of the kVA that are given.
field-power_factor = Power factor
    .help = The kW in each kVA.
field-x = East
field-y = North
field-diagram = Drawn as
    .help = A map needs the nodes’ coordinates.
field-layout = Layout
field-element = Section or tie
field-failures_per_100km_year = Fault rate
    .unit = per 100 km a year
    .help = Permanent faults. The setting holds for sections without a figure of their own.
field-target_saidi_min = SAIDI target
    .help = The Ukrainian regulator’s targets are 150 in towns and 300 in the countryside.
    .unit = min a year
field-sources = Source nodes
    .help = Separated by commas. Left empty, the source is inferred and shown.
field-fault = Faulted section
    .help = Shows who loses supply for a fault there, and for how long.
field-temporary_per_permanent = Temporary faults per permanent one
    .help = Each briefly cuts off everyone beyond the nearest breaker or recloser, and counts in
        MAIFI only.
field-transformer_failures_per_year = Transformer failures
    .unit = a year
    .help = Of each load point’s own transformer.
field-transformer_repair_h = Transformer repair
    .unit = h
    .help = The outage for one such failure.
field-travel_h = Travel
    .unit = h
    .help = For the crew to reach the line.
field-patrol_h_per_km = Patrol
    .unit = h per km
    .help = To walk the line; laterals are walked twice.
field-halvings = Halvings of the line
    .help = How many times the crew divides the line by switching, to halve the length that it must
        search.
field-halving_h = One halving
    .help = The time that each one takes.
    .unit = h
field-indicator_reliability = Indicator reliability
    .help = The chance, from 0 to 1, that a fault indicator shows the way.
field-indicator_model = Indicator model
    .help = The published formula is optimistic; the expected value is the cautious one.
field-switching_h = Switching by hand
    .unit = h
    .help = To isolate a fault once it is found.
field-transfer_h = Manual transfer
    .unit = h
    .help = To isolate it and close a manual tie. Left empty, the same as switching.
field-remote_h = Remote switching
    .unit = h
    .help = For the dispatcher to isolate a fault.
field-momentary_min = Longest momentary outage
    .unit = min
    .help = One this short or shorter counts in MAIFI, and not in SAIFI or SAIDI.

field-saidi_min = SAIDI
    .unit = min a year
    .help = How long the average customer is without supply.
field-saifi = SAIFI
    .unit = a year
    .help = How many sustained interruptions the average customer has.
field-caidi_min = CAIDI
    .unit = min
    .help = How long the average interruption lasts.
field-maifi = MAIFI
    .help = How many momentary interruptions the average customer has. It is 0 where no outage is
        that short.
    .unit = a year
field-asai = ASAI
    .help = The share of the time that the average customer has supply.
field-ens_kwh = ENS
    .unit = kWh a year
    .help = Energy not supplied.
field-meets_target = Meets target
field-saidi_expected_min = SAIDI by expected value
    .unit = min
field-saidi_published_min = SAIDI by published formula
    .unit = min
field-feeder = Feeder
field-zone = Zone
field-reduced_km = Reduced length
    .unit = km
field-interruptions = Interruptions
    .unit = a year
field-outage_h = Outage
    .unit = h
field-momentary = Momentary
    .unit = a year
field-locate_h = Search
    .unit = h
field-length_below_km = Cumulative length
    .unit = km
field-customers_below = Cumulative customers
field-load_below_kw = Cumulative load
    .unit = kW
field-path_of = Section
field-restored_by = Restored by

result-layouts = Layouts compared
result-feeders = Feeders
result-load_points = Load points
    .help = What each load point suffers in a year.
result-zones = Zones
    .help = Pieces of line between protective devices and remote switches, with the SAIDI that
        faults in each cause.
result-sections = Sections and cumulative vectors
    .help = The SAIDI that each section’s faults cause, and what lies below it, itself included
        (C·L, C·N, C·P).
result-path_matrix = Path matrix
    .help = A 1 marks that the column’s section lies below the row’s. Given for up to 80 sections.
result-fault = Outages for the chosen fault

target-urban = the 150 min urban target
target-rural = the 300 min rural target
target-own = the target of { $minutes } min

chart-layouts = SAIDI by layout
chart-worst-feeders = The feeders with the highest SAIDI
chart-sections = The sections whose faults add most to SAIDI
mark-urban = 150, urban target
mark-rural = 300, rural target
mark-target = { $minutes }, target
legend-this-layout = This layout
legend-other-layouts = Other layouts

diagram-title = Single-line diagram of the feeder
diagram-legend = Legend of the diagram
symbol-source = Source
symbol-load = Load point
symbol-breaker = Breaker
symbol-recloser = Recloser
symbol-fuse = Fuse
symbol-switch = Switch
symbol-remote = Remote switch
symbol-indicator = Fault indicator
symbol-tie_manual = Manual tie
symbol-tie_remote = Remote tie
symbol-tie_automatic = Automatic tie
symbol-fault = Fault
symbol-proposed = New
symbol-rebuilt = Rebuilt line
legend-saving = One more recloser here would save:
legend-no-saving = nothing
legend-share = A section’s share of SAIDI:
fix-model-expected = Use the expected value
legend-no-share = No section’s faults add to SAIDI.
legend-up-to = ≤ { $value }
legend-zones = Each colour is one zone. The trunk is drawn heavier.
legend-fault = Fault on { $section }, back by:
legend-unaffected = not interrupted
legend-restored = { $how }, { $hours } h ({ $count ->
        [one] 1 customer
       *[other] { $count } customers
    })
hover-section = { $id } to { $node }: { $length } km, { $count ->
        [one] 1 customer
       *[other] { $count } customers
    }; its faults add { $saidi } min to SAIDI
hover-tie = Tie { $id }: { $control }

formula-rate = A section’s permanent faults a year: λ = length × faults per 100 km / 100 + its own
    failures a year.
formula-search-published = Length searched: Z / (1 + γ·(Z/z − 1)), where Z is the reduced length of
    the zone (trunk + 2 × laterals), z that of the piece between fault indicators, and γ their
    reliability.
formula-search-expected = Length searched: γ·z + (1 − γ)·Z, where Z is the reduced length of the
    zone (trunk + 2 × laterals), z that of the piece between fault indicators, and γ their
    reliability.
formula-locate = Search time: travel + k × one halving + patrol × length searched / 2^k, where k is
    the number of halvings.
formula-restore = A customer’s outage is the quickest of: automatic transfer (0), remote switching,
    search + switching by hand, search + manual transfer, and search + repair, among those that
    reach the customer round the fault.
formula-indices = SAIFI = Σ λ·N / Σ N and SAIDI = Σ λ·t·N / Σ N over sustained outages; MAIFI
    likewise over momentary ones. CAIDI = SAIDI / SAIFI, ASAI = 1 − SAIDI / a year, ENS = Σ λ·t·P.
formula-path-matrix = With M the incidence matrix, the path matrix is C = −M⁻¹; C·L, C·N and C·P are
    the length, customers and load below each section.
assume-one-fault = Faults come one at a time.
assume-no-temporary = Temporary faults are not counted. So MAIFI holds only the short breaks that
    automatic or remote switching leaves after a permanent fault, and is 0 without them.
assume-devices-work = Protective devices and switches always work.
assume-ties-unlimited = Ties and neighbouring feeders can carry any load.
assume-sources = Supply comes from { $nodes }, and never fails there.
assume-trunk-marked = The trunk ({ $length } km) is what the column “Trunk” marks.
assume-trunk-inferred = No trunk is marked, so it is each feeder’s paths to its ties, or else its
    longest path ({ $length } km).

loop = Section “{ $section }” closes a loop: { $sections }. A feeder must be radial. Correct a
    node’s name, or open the section that is normally open, which makes it a tie
    (--open { $option }).
island = These sections are an island, joined to no source: { $sections }. { $hint } If it is a
    separate feeder, name every source in the setting “Source nodes”, or give each feeder’s first
    section a breaker.
island-by-slip = Is “{ $typed }” a slip for “{ $nearest }”?
island-begins = It begins at “{ $node }”: add the section that feeds that node, or correct its name.
joined-sources = The sources “{ $first }” and “{ $second }” are joined by { $sections }. Open the
    section that is normally open, which makes it a tie (--open { $option }).
cut-off = { $why }
cut-off-by-slip = Is “{ $typed }” a slip for “{ $nearest }”? As typed they are two nodes, and the
    line breaks between them. If so, correct the name and leave the open section as it is. If not,
    the cause is another. { $otherwise }
cut-off-by-row = With “{ $section }” open, no source feeds “{ $node }” or what lies beyond it. Close
    that section and open another, or, if “{ $node }” is a source, name every source in the setting
    “Source nodes”.
all-open = Every section is open, so there is no feeder. Write “closed” for those in service, or
    mark the column as ignored (--column).
open-to-nowhere = “{ $section }” is open, and no closed section reaches its end “{ $node }”, so it
    gives no reserve supply. If it leads to a neighbouring feeder, write manual, remote or automatic
    in the column “Control when open”.
open-rows = These sections are open, and count as ties, with no length or faults of their own:
    { $names }.
status-not-understood = Sections with these statuses were counted as in service: { $words }. Write
    “open” for any that is normally open, and delete any that is not built. If the column is about
    something else, mark it as ignored (--column).
status-by-shape = Sections with the status { $words } were taken to be open, since only that makes
    the feeder radial. To be sure, write “open” and “closed”.
nothing-to-open = “{ $name }” cannot be opened: the study has no table of sections with the columns
    “From” and “To”.
one-customer-a-load = No customers are given, so each load ({ $count } in all) counts as one
    customer, and SAIDI and SAIFI are averages over loads. Add the column “Customers” to give each
    load its true weight.
loads-from-kva = Loads in kVA ({ $count } in all) were turned into mean kW with a power factor of
    { $power } and a load factor of { $load }. ENS is in proportion to both, so enter your own under
    “Loads in kVA” (--set power_factor=… --set load_factor=…).
unknown-source = It is not clear which node is the source: it could be { $candidates }. Name it in
    the setting “Source nodes” (--set sources=…).
inferred-source = { $count ->
        [one] The source was taken to be
       *[other] The sources were taken to be
    } { $nodes }.
no-customers = The feeder has no customers, so there is nobody to average over. Add the column
    “Customers” to the sections, or a table of loads.
loads-added = “{ $node }” already has a load, and this one was added to it. Remove one if they are
    the same customers.
load-behind-open-row = With the section “{ $open }” open, this one is fed from “{ $to }”, so its
    load counts at its other end, “{ $node }”, together with the open section’s. If it is at
    “{ $to }”, move it to the table of loads.
customers-without-load = These customers have no load, so ENS leaves them out. Give their yearly
    mean in kW.
customers-at-source = { $count } of the customers are at a source, where no fault on the feeder
    reaches them. They lower every average.
no-load = No load is given in kW, so ENS and the load figures are undefined.
no-interruptions = In the layout “{ $layout }” nobody has a sustained interruption, so CAIDI is
    undefined.
feeder-without-averages = These feeders have no customers or no sustained interruptions, so some of
    their averages are undefined: { $feeders }.
feeder-without-trunk = The column “Trunk” marks nothing on these feeders, so all of each counts as
    laterals, walked twice: { $feeders }.
stray-coordinates = There is no node “{ $name }”, so its coordinates are not used.
unknown-section = There is no section “{ $name }”. { $hint }
unknown-element = There is no section or tie “{ $name }”. { $hint }
unknown-layout = There is no layout “{ $name }”. { $hint }
unclear-element = “{ $name }” is the name of more than one section or tie. Give the ties ids of
    their own.
not-for-a-section = “{ $name }” is a section, and “{ $device }” is for ties. Use a device such as
    recloser or switch.
not-for-a-tie = “{ $name }” is a tie, so it cannot be “{ $device }”. Use automatic, remote, manual
    or none.
base-is-reserved = This name is kept for the network as built. Name this layout something else, or
    make the change in the sections table.
conflicting-change = Row { $row } gives this layout something else in the same place. Keep one of
    the two.
too-many-layouts = A study can compare at most { $most } layouts. Remove some.

## A bad year

find-best-layout = Find the best layout
settings-bad_year = A bad year
settings-random_years = Random numbers
field-simulate_years = Years to simulate
    .help = 10,000 shows how much one year’s SAIDI can differ from the mean; 0 is off.
field-repair_variation = Spread of repair times
    .help = Their standard deviation over their mean.
field-seed = Random seed
    .help = The same seed gives the same years.
field-chance_over_target = Years over target
    .help = The chance that a single year misses the target.
field-saidi_p90_min = SAIDI in a bad year
    .unit = min
    .help = Nine years in ten are no worse, if faults come independently.
field-simulated_saidi_min = Simulated mean SAIDI
    .unit = min
field-simulated_saidi_error_min = Error of the simulated mean
    .help = Its standard error.
    .unit = min
field-from_min = SAIDI from
    .unit = min
field-to_min = SAIDI up to
    .unit = min
field-share_of_years = Share of years
result-feeder-years = Simulated years
chart-years = SAIDI of single years
axis-share-of-years = Share of years, %
legend-within-target = Within the target
legend-over-target = Over the target
formula-bad-year = Each simulated year draws its faults as Poisson counts, and each repair time as
    lognormal about its mean.
assume-no-storms = Faults are independent. Storms bunch them, so real bad years can be much worse
    than these.
too-many-years = With so many faults a year, at most { $most } years can be simulated. Ask for
    fewer.

## Conclusions

feeder-within = { $index } is { $saidi } min a year, within { $target }.
feeder-above = { $index } is { $saidi } min a year, above { $target }.
feeder-by-expected = With the cautious model of fault indicators, SAIDI is { $saidi } min.
feeder-by-published = With the published, optimistic model of fault indicators, SAIDI is { $saidi }
    min.
layout-shown = This result is for the layout “{ $layout }”.
layout-against-base = This is for the layout “{ $layout }”. As built, SAIDI is { $saidi } min a
    year.
feeder-best-meets = The best layout, “{ $layout }”, meets the target with { $saidi } min.
feeder-none-meets = No layout here meets the target; the best is “{ $layout }”, with { $saidi } min.
indicator-models-disagree = The layout “{ $layout }” meets the target only by the published,
    optimistic formula for fault indicators ({ $published } min). The cautious model gives
    { $expected } min, and is the safer one to plan by (--set indicator_model={ $model }).
feeder-unreal = This result cannot be real: it has supply off for weeks a year or more. { $cause }
outages-overlap = In the layout “{ $layout }” outages fill over 5% of the year, so faults would
    overlap and these figures overstate them; beyond a whole year, ASAI is undefined. { $cause }
overlap-unprotected = A likely cause is that no fuse or recloser divides these { $length } km of
    line, so every fault cuts off a whole feeder. Enter the devices that it has. { $rest }
overlap-by-patrol = It is the patrol, at { $patrol } h for each km searched, that makes outages so
    long. If the lengths are right and crews do not walk all that line, use fixed repair times
    (--set patrol_h_per_km=0 --set travel_h=0).
overlap-by-units = Check the units of the lengths, rates and times.
bad-year = If faults come independently, with no storms, a single year misses the target with a
    chance of about { $chance }, and nine years in ten are no worse than { $saidi } min.
bad-year-unseen = No simulated year misses the target. If faults come independently, with no storms,
    the chance of a miss is likely below { $chance }, and nine years in ten are no worse than
    { $saidi } min.
bad-year-always = Every simulated year misses the target. If faults come independently, with no
    storms, the chance of a miss is likely above { $chance }, and nine years in ten are no worse
    than { $saidi } min.
few-years = With fewer than 1,000 simulated years, the figures for a bad year are rough. Use 10,000.
search-added-to-repair = Travel ({ $travel } h) and patrol ({ $patrol } h per km) are added to your
    repair times. If those already include the search, use fixed repair times
    (--set patrol_h_per_km=0 --set travel_h=0).
rates-added = These failures a year are added to the line’s default { $rate } per 100 km. If they
    are the section’s whole rate, the setting “Fault rate” should be 0
    (--set failures_per_100km_year=0).
doubtful-source = “{ $source }” was taken for the source, but the breaker is at “{ $other }”. If
    that is the source, name it in the setting “Source nodes” (--set sources=…).
