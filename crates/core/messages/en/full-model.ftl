## The full feeder model

example-feeder-rbts2_limits = RBTS bus 2 with limited ties and damage (1987 costs)
    .help = Each tie is limited to 1,000 kW. The sectors’ costs are those of Billinton and others
        (1989), quoted second-hand, in 1987 dollars. They only show the method, and are no guide to
        today’s costs.

input-types = Line types
    .help = The figures of each type of line, for the sections that have none of their own.
input-damage = Damage by sector
    .help = What one outage of each length costs a sector, for each kW of its mean load.
settings-success = Devices and ties that may fail
settings-planned_work = Planned work

field-success = Chance of working
    .help = From 0 to 1, or a percentage. Left empty, the setting holds.
field-breaker_success = A breaker works
    .help = The chance, from 0 to 1, that it clears a fault. A feeder’s first device always does.
field-recloser_success = A recloser works
    .help = The chance, from 0 to 1, that it clears a fault.
field-fuse_success = A fuse works
    .help = The chance, from 0 to 1, that it clears a fault.
field-tie_success = A tie works
    .help = The chance, from 0 to 1, that a tie or an open section can be closed after a fault.
field-tie_capacity_kw = Capacity when open
    .unit = kW
    .help = The load that can be taken through an open section. Left empty, unlimited.
field-planned_per_100km_year = Planned jobs
    .unit = per 100 km a year
    .help = Jobs for which a section is switched off. The setting holds for sections without a
        figure of their own.
field-feeder-planned_h = One planned job
    .unit = h
    .help = The outage for those who cannot be fed another way.
field-placement-planned_h = { field-feeder-planned_h }
    .unit = { field-feeder-planned_h.unit }
    .help = { field-feeder-planned_h.help }
field-feeder-kwh_price = An undelivered kWh
    .help = The damage for loads that have no sector. The default is only a placeholder, in
        hryvnias.
    .money = { $currency }
field-sector = Sector
    .help = The kind of customer, as the table of damage names it.
field-feeder-type = Type
    .help = The kind of line, such as bare wire or cable, as the table of line types names it.
field-feeder-peak_kw = Peak
    .unit = kW
    .help = The load that counts against a tie’s capacity. Left empty, the mean counts.
field-feeder-capacity_kw = Capacity
    .unit = kW
    .help = The load that the neighbour can take through the tie. Left empty, unlimited.
field-minutes = Length of the outage
    .unit = min
field-cost_per_kw = Cost per kW
    .help = Of the whole outage, and not of each hour, in any one currency.
    .money = { $currency }

field-damage_per_year = Damage
    .help = What unplanned outages cost the customers.
    .unit = a year
    .money = { $currency } a year
field-share_of_damage = Share of the damage
field-saidi_planned_min = Planned SAIDI
    .unit = min a year
    .help = From planned work. It is in no other figure.
field-saifi_planned = Planned SAIFI
    .unit = a year
    .help = From planned work. It is in no other figure.
field-planned_interruptions = Planned interruptions
    .unit = a year
field-planned_outage_h = Planned outage
    .unit = h
field-saidi_unlimited_min = SAIDI with unlimited ties
    .unit = min a year
field-shortcoming = Cause
field-saidi_added_min = Adds to SAIDI
    .unit = min
field-saidi_without_min = SAIDI without it
    .unit = min
field-ens_without_kwh = ENS without it
    .unit = kWh
field-is_limit = Leaves customers waiting
field-wanted_kw = Capacity to take them all
    .unit = kW
field-saidi_waiting_min = SAIDI of their wait
    .unit = min
field-hindrance = Obstacle to a transfer
field-full_tie = Tie with no room

result-shortcomings = What limits and failures cost
    .help = Each is taken away in turn, with the others left as they are, so the rows need not add
        up.
result-ties = Ties and their limits
    .help = Customers whom two ties reach count for both, so the minutes need not add up.
result-sectors = Damage by sector

word-tie_limits = limits of ties
word-failing_ties = ties that fail
word-failing_devices = protective devices that fail
word-all_together = all together
word-no_sector = no sector
word-in_faulted_piece = no device parts it from the fault
word-no_tie = no tie can reach it past the fault
word-tie_limit = the tie’s capacity is too small

formula-failure-cases = Each figure is the mean over the ways in which the devices and ties can work
    or fail, weighted by their chances. A simulated year draws one of those ways for each fault.
formula-planned-work = A section’s planned jobs a year: length × jobs per 100 km / 100. Planned
    SAIFI and SAIDI are summed over them as the others are over faults.
formula-damage-by-sector = Damage = Σ λ·P·c(t) over unplanned outages, momentary ones too. A
    sector’s cost c is linear between its rows, and in proportion to t beyond the last.
formula-damage-by-energy = The damage to a load with no sector is its ENS × { $price } for each kWh.
assume-planned-work = A planned job takes { $hours } h. The line is isolated at the nearest devices,
    and the ties are closed beforehand; each works, within its capacity.
assume-devices-may-fail = A protective device may fail to clear a permanent fault, and the next one
    above then opens. A feeder’s first device always works, and so does a switch in the line.
assume-protection-works = Protective devices, and switches in the line, always work.
assume-ties-may-fail = A tie may fail to close, independently of the others.
assume-ties-limited = A tie with a capacity takes the most load that fits, in whole pieces between
    switching devices. Other ties carry any load. Voltage is not checked.

types-not-given = The types of line ({ $names }) have no effect yet. To give each its own fault rate
    and repair time, add a table of line types.
type-not-listed = The table of line types has no “{ $name }”, so such sections take the settings
    where they have no figures of their own. Add a row for it, or correct the name. The table has
    { $known }.
types-unused = No section has a type, so the table of line types has no effect. Add the column
    “Type” to the sections.
damage-not-given = The sectors ({ $names }) have no effect yet. To put a cost on each one’s outages,
    add a table of damage by sector.
damage-without-sectors = No load has a sector, so the table of damage has no effect. Add the column
    “Sector” beside the loads.
unknown-sector = The table of damage has no sector “{ $name }”. { $hint }
damage-time-repeated = Row { $row } already gives the sector “{ $sector }” a cost for an outage of
    this length. Keep one of the two.
damage-falls = The cost for the sector “{ $sector }” falls here: row { $row } gives { $cost } for a
    shorter outage. Give the cost of the whole outage, and not of each hour or kWh.
damage-only-at-zero = The sector “{ $sector }” has a cost only for 0 minutes. Add a row for a longer
    outage.
placeholder-kwh-price = Loads with no sector are costed at { $price } for each undelivered kWh,
    which is only a placeholder. Give them sectors, or set your own price in the currency of the
    table of damage.
success-without-device = This chance is not used, since the section has no breaker, recloser or fuse
    at its supply end. Enter the device, or empty the cell. A device at the far end, or one that a
    layout adds, takes the setting.
success-of-first-device = This chance is not used, since a feeder’s first device is taken to work
    always. Empty the cell.
success-of-open-row = This chance is not used, since the section is open. Give the chance that it
    can be closed in the column “A tie works”.
peak-below-mean = This peak is below the row’s mean load of { $mean } kW. Correct one of them, or
    check their units.
peak-without-mean = This load has a peak and no mean, so ENS and the damage leave it out. Give its
    yearly mean in kW too.
means-for-peaks = Loads with no peak ({ $count } in all) count against the ties’ capacity with their
    yearly mean. At the peak a tie can take fewer of them, so add the column “Peak” for a cautious
    result.
capacity-without-load = This tie has a capacity, but no load is given to count against it. Give the
    loads in kW, or empty the cell.
transfer-thinned = In the layout “{ $layout }” a limited tie had too many sets of loads to try them
    all. It is not overloaded, but may take a little less than it could.
ties-untried = In the layout “{ $layout }” the ties can work or fail in too many ways to follow them
    all. In the less likely ways some spare ties were counted as failed.

## Conclusions

limits-cost = The ties’ limits add { $added } min to SAIDI; without them it would be { $saidi } min.
limits-cost-nothing = The ties’ limits add nothing to SAIDI in this layout.
limiting-ties = { $count ->
        [one] The tie { $names } is too small for some faults.
       *[other] These ties are too small for some faults: { $names }.
    }
transfer-no-quicker = No repair here takes longer than closing a manual tie, so such a tie gains
    nothing at any capacity. Enter your own repair and switching times before you judge it.
planned-work-apart = Planned work adds another { $saidi } min a year, at { $hours } h a job.
damage-by-example = The damage rests on the example’s sector costs, which are in dollars of 1987.
    Enter your own before you rely on it.
failing-ties-cost = Ties that fail to close add { $added } min to SAIDI.
failing-devices-cost = Protective devices that fail add { $added } min to SAIDI.
fault-left-by-limit = After a fault on “{ $section }”, these loads wait for the repair for lack of
    capacity in { $ties }: { $nodes }.
fault-likeliest-case = The fault on “{ $section }” is shown with the devices, and then the ties,
    doing what is likeliest. The chance of this case is { $chance }.
damage-beyond-curves = { $percent }% of the damage comes from outages longer than their sector’s
    last row. Their cost is taken to grow in proportion to time, and may really be several times
    more or less. Add rows for longer outages.
