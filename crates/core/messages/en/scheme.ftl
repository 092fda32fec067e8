## Substation schemes

analysis-scheme = Substation scheme
question-scheme = How reliable is this arrangement?

example-scheme-traction = Traction substation on a tap, with variants (synthetic)
    .help = Made-up rates, and costs in thousands of hryvnias, for new arresters, disconnectors and
        SF6 breakers.
example-scheme-tap = Tap substation, bridge scheme (published in part: 0.9694 here, 0.9706 in the
    thesis)
    .help = Two inputs, a link and two transformers. It gives 0.9694 where the thesis prints 0.9706,
        since we lack some of the thesis’s inputs.
example-scheme-arrangements = Three arrangements compared (synthetic)
    .help = The single bus, with the sectioned bus and the ring as its variants. The rates are made
        up.
example-scheme-single_bus = Single bus (synthetic)
    .help = Two lines and two loads, with the same made-up rates as the next three.
example-scheme-sectioned_bus = Sectioned bus (synthetic)
    .help = Made-up rates, as for the single bus.
example-scheme-ring = Ring (synthetic)
    .help = Made-up rates, as for the single bus.
example-scheme-breaker_and_a_half = Breaker and a half (synthetic)
    .help = Made-up rates, as for the single bus.
example-scheme-blocks = Series, parallel and 2 of 5 (synthetic)
    .help = A made-up block diagram of a transformer’s cooling.

input-elements = Elements
    .help = Each joins two nodes, and has a failure rate or a reliability. Repair times add the
        table of outages.
input-nodes = Busbars
    .help = Nodes that can fail. One that is not listed never does.
input-variants = Variants
    .help = Each row changes a type of equipment or one element in a variant; an empty cell keeps
        its value. A row can also add or remove an element, or give it new ends.

settings-ends = Source and load
settings-variant_costs = Costs of the variants

word-disconnector = disconnector
word-other = other
word-change = change
word-add = add
word-remove = remove
word-single_failure = failure
word-short_circuit = short circuit trips breakers
word-planned = planned maintenance
word-stuck_breaker = short circuit, with a stuck breaker
word-overlap = both out at once
word-short_during_repair = short circuit during a repair of
word-during_maintenance = failure during maintenance of

field-reliability = Reliability
    .help = The chance of working through the whole period, with no repair.
field-unreliability = Chance of failure
figure-scheme-reliability = Reliability without repair
    .help = { field-reliability.help }
figure-scheme-unreliability = Chance of failure without repair
field-type = Type
field-kind = Kind
field-active_share = Share of short circuits
    .help = Of its failures, those that also trip the breakers round it.
field-normally_open = Normally open
field-maintenance_per_year = Maintenance
    .unit = a year
field-maintenance_h = Maintenance time
    .unit = h
field-needed = Units needed
    .help = The element is a group that works while so many of its units do.
field-directed = One way
field-variant = Variant
field-scheme-action = Action
    .help = Change (if empty), add or remove. An added row without ends is a busbar.
field-scheme-source = Source
    .help = One node or several, separated by commas; any will do.
field-target = Load node
    .help = One node or several, separated by commas. Each is reported.
field-mission_years = Period
    .unit = years
    .help = The time over which a failure rate becomes a reliability.
field-scheme-switching_h = Switching time
    .unit = h
    .help = To isolate a short circuit, or to close an open point.
field-stuck_probability = Chance of a stuck breaker
    .help = That it fails to open when it should. An element’s own figure overrides the setting.
field-fail_to_disconnect = Chance of failing to disconnect
    .help = That a load stays connected to a source when every breaker is told to open.
field-share_of_hours = Share of the hours
field-highlight = Highlight
field-mttf_years = Mean time to failure
    .unit = years
    .help = The mean time until supply is lost, if nothing is ever repaired.
field-scheme-availability = Availability
    .help = With repair, and without trips or maintenance, for the same load as the reliability.
field-scheme-unavailability = Unavailability, without switching or maintenance
    .help = The share of time in which repairs alone leave no path. The hours without supply also
        count outages that switching ends, and failures during maintenance.
field-scheme-outage_h = Without supply
    .unit = h a year
field-scheme-outage_min = { field-scheme-outage_h }
    .unit = min a year
field-scheme-cost = Cost
    .money = { $currency }
field-planned_h = Planned outages
    .unit = h a year
field-criticality = Criticality
    .help = The chance that this element is to blame when supply is lost.
field-birnbaum = Birnbaum importance
    .help = How much more reliable the scheme is with this element working than with it failed.
field-achievement_worth = Times riskier while out
field-cut = Cut
field-path = Path
field-elements = Elements
field-order = Size
field-times_better = Times safer without repair
field-event = Event
field-with = Other element

result-importance = Importance without repair
    .help = Criticality is the chance that an element is to blame when supply is lost, if nothing is
        repaired.
result-blame = Hours by element
    .help = The worst-served load’s unplanned hours that each element has a part in. An outage that
        takes two elements counts for both.
result-cuts = Minimal cuts
    .help = Sets of elements whose failure together cuts the supply, with the chance of that.
result-paths = Minimal paths
    .help = Sets of elements that are enough for supply, with the chance that all work.
result-variants = Variants
    .help = With several loads, each figure is for the worst. Outages a year are for the one with
        the most hours.
result-targets = Loads
result-outages = Causes of outages
    .help = Those with the most hours a year come first.

highlight-nothing = no cut or path
highlight-set = { $kind } { $number }: { $names }
one-in = 1 in { $count }

chart-reliability = Reliability in time, without repair
chart-variants = Chance of failure by variant
chart-variants-hours = Hours without supply by variant
axis-years = Years

formula-scheme = An element with a rate λ works with p = exp(−λt). The chance that a path joins
    source and load is exact, from a sweep over the scheme; the chance of failure is summed by
    itself, so it keeps its digits however small.
formula-importance = Birnbaum importance B = R(it works) − R(it has failed). Criticality = B·q / Q,
    where q is the element’s chance of failure and Q the scheme’s. Times riskier = Q(it has failed)
    / Q.
formula-mttf = Time to failure = ∫ R(t) dt.
formula-outage-events = Two outages with rates λ₁, λ₂ and lengths r₁, r₂ overlap λ₁λ₂(r₁ + r₂) /
    8,760 times a year, for r₁r₂ / (r₁ + r₂) hours. Each unit of a group counts by itself. Three or
    more failures at once are counted only where they add over 1% to the hours.
formula-disconnect = A load fails to disconnect if every element on some path from a source stays
    closed. A breaker, or an element with its own chance of sticking, does so with that chance; a
    normally open element never does, and any other always.
assume-independent-parts = Elements fail independently, at constant rates.
assume-no-repair = Reliability and time to failure assume no repair.
assume-any-path = Any path can carry the whole load, normally open elements included.
assume-trips = A short circuit trips the nearest breakers all round until it is isolated, and a
    stuck breaker passes the trip on to the next. Maintenance does not begin while something has
    failed.

scheme-too-wide = This scheme is too densely meshed to solve exactly in the memory of a browser tab.
    Merge elements into groups, or split it at a busbar.
too-many-elements = A scheme can have at most { $most } elements. Merge those that are in series.
too-many-targets = A scheme can have at most { $most } load nodes. Name fewer.
two-failure-figures = This row has both { $first } and { $second }. Keep one.
no-failure-figure = This row does not say how it fails. Give its failures a year, its reliability or
    its chance of failure.
needs-more-than-it-has = The group needs more units than the { $count } that it has. Correct one of
    the two.
inferred-end = { $label }: taken to be “{ $node }”.
name-the-ends = Name the node or nodes in the setting { $key }. The scheme has { $nodes }.
target-is-source = “{ $node }” is both a source and a load node. Remove it from one.
target-without-path = No path leads from a source to “{ $node }”, even when everything works. Check
    the names of the nodes, and any one-way elements.
loose-nodes = These nodes lead nowhere, or have no supply: { $nodes }. Check their spelling.
unknown-type = No element has the type or the name “{ $name }”. { $hint }
unknown-highlight = There is no “{ $name }” to highlight. Choose a row of the minimal cuts or paths
    (--set highlight=cut_1).
bad-variant = { $why } Rename or remove this variant.
in-variant = In the variant “{ $name }”: { $why }
added-nowhere = “{ $name }” is added without ends, and no element ends at a node of that name. Give
    both its ends or, if it is a busbar, connect an element to it.
not-for-a-busbar = This column is only for elements with two ends, and “{ $name }” is a busbar.
    Empty the cell.
busbar-in-use = The busbar “{ $name }” is removed, but elements still end at it. Remove or reconnect
    them too.
changed-and-removed = “{ $name }” is both changed and removed. Keep one of the two rows.
variants-too-large = The outages of so many variants of so large a scheme would take too long.
    Compare fewer at a time.
cuts-capped = Only { $count } cuts are listed, among them all with fewer than { $size } elements.
    The probabilities are still exact.
paths-capped = Only { $count } paths are listed, among them all with fewer than { $size } elements.
    The probabilities are still exact.
mttf-needs-rates = The time to failure is undefined, since some elements have a reliability and no
    rate.
mttf-too-wide = The time to failure is left out: it would take too long on a scheme so densely
    meshed.
outages-need-repairs = Outages a year need a failure rate and a repair time for every element, and
    this one lacks them.
normally-unsupplied = “{ $node }” has no supply while the normally open elements are open, so
    outages are not worked out. Close one of them.
outages-too-many-parts = Outages a year are worked out only for schemes of up to { $most } elements.
events-capped = The table lists the costliest { $listed } of { $count } events. The totals count
    all.

## Conclusions

scheme-chance = “{ $target }” loses its supply with a chance of { $fails }.
scheme-over-years = If nothing is repaired, “{ $target }” loses its supply within { $years } with a
    chance of { $fails }.
scheme-worst-of = No other load is served worse.
scheme-weakest = Without repair, the weakest point is “{ $name }”, which is to blame, alone or with
    others, in { $share } of failures.
scheme-equally-weak = Without repair, the weakest points are { $names }, each to blame, alone or
    with others, in { $share } of failures.
scheme-outages = On average, “{ $target }” has an unplanned outage { $often }, which comes to
    { $time } a year without supply.
scheme-weakest-hours = The weakest point is “{ $name }”, which has a part in { $share } of that
    time.
scheme-equally-weak-hours = The weakest points are { $names }, each with a part in { $share } of
    that time.
scheme-planned = Planned maintenance takes { $time } a year more.
scheme-stays-connected = In the scheme as given, when every breaker is told to open, “{ $target }”
    stays connected to a source with a chance of { $chance }.
scheme-cannot-disconnect = The breakers cannot disconnect “{ $target }”: on some path from a source,
    nothing opens.
variant-best = Without repair, the best variant, “{ $name }”, makes a failure { $times } less
    likely.
variant-best-certain = In the best variant, “{ $name }”, supply never fails.
variant-best-hours = The best variant, “{ $name }”, cuts unplanned outages from { $before } to
    { $after } a year.
variant-tied = These do equally well: { $names }.
variant-more-often = But it makes outages more frequent: { $after }, up from { $before }.
variant-more-planned = But it needs longer planned outages: { $after } a year, up from { $before }.
variant-sticks-more = But it is likelier to fail to disconnect: { $after }, up from { $before }.
variant-none = Without repair, no variant makes a failure noticeably less likely.
variant-none-hours = No variant noticeably cuts the hours of unplanned outage.
variants-not-ranked = No variant is called the best, since the outages of these could not be worked
    out: { $names }.
variant-thrifty = “{ $name }” gains the most for its cost.
variant-never-fails = In “{ $name }” supply never fails, so how many times safer it is cannot be
    said, and is left empty.
scheme-never-fails = Supply never fails, so criticality is undefined, and the rise in risk is
    infinite or undefined. Both are left empty; go by the Birnbaum importance.
outages-not-rare = These are out for over 2% of the time, so the outage figures are only
    approximate: { $names }.
no-breakers = Some failures are short circuits, but no element’s “Kind” is breaker, so each blacks
    out the whole scheme. Mark the breakers.
never-sticks = The breaker “{ $name }” has no chance of sticking, so it is taken always to open.
    Give it one, or set one for all breakers.
no-outage-events = No one or two failures cut off “{ $node }”. Its outages count three or more
    failures at once, but not their overlap with maintenance or trips, so they may be too low.
three-at-once = Three or more failures at once cut off “{ $node }” for { $time } a year. The totals
    count that, though no event in the table shows it.
