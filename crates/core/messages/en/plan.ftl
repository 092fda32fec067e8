## An investment plan

example-placement-budget = One budget for three feeders (synthetic)
    .help = A made-up network, with reclosers, switches, fuses, a new tie and insulated wire to
        choose from. The prices are placeholders.

settings-investment = Years and interest
settings-grading = Protection grading

word-budget = the best plan for a budget
word-value = the plan that pays best
word-network = the whole network
word-each_feeder = each feeder
word-damage = damage
word-automatic_tie = automatic tie
word-remote_tie = remote-controlled tie
word-new_tie = new tie
word-rebuild = rebuilt line

field-budget = Budget
    .help = The most that the plan may cost, in the currency of the prices.
    .money = { $currency }
field-target_for = The target is for
field-measures = What may be bought
    .help = Any of these, with commas between them: recloser, remote switch, switch, fuse, fault
        indicator, automatic tie, remote-controlled tie, new tie, rebuilt line.
field-rebuild_type = Rebuild as
    .help = A type from the table of line types. A rebuilt section takes its figures.
field-remote_price = A remote switch
    .money = { $currency }
field-switch_price = A manual switch
    .money = { $currency }
field-fuse_price = A fuse
    .money = { $currency }
field-remote_tie_price = Remote control of a tie
    .money = { $currency }
field-rebuild_price_per_km = Rebuilding 1 km of line
    .money = { $currency }
field-feeder-price = Price to build
    .help = For a tie that is only proposed, whose control is “none”. A plan may then buy it.
    .money = { $currency }
field-placement-price = { field-feeder-price }
    .help = { field-feeder-price.help }
    .money = { $currency }
field-placement-budget_per_year = Yearly budget
    .help = Splits the plan into years. What is not spent carries over. It does not change what is
        bought.
    .money = { $currency }
field-placement-discount_rate = Discount rate
    .unit = a year
    .help = Such as 0.1 for 10%.
field-placement-life_years = Life of what is bought
    .unit = years
field-upkeep_share = Upkeep
    .unit = a year
    .help = As a share of the price, such as 0.02 for 2%.
field-reclosers_in_series = Most reclosers in series
    .help = On any path from a source, existing ones included. Protection can usually be graded
        through three or four. Left empty, there is no limit.
field-npv = Net present value
    .help = The damage avoided over the plan’s life, less its upkeep and its cost, in today’s money.
    .money = { $currency }
field-placement-bound = Proven bound
    .help = It is proven that no allowed plan does better than this.
field-placement-gap = Possible gain left
    .help = The most by which another plan could be better. It is 0 when this plan is proven best.
field-remote_switches = New remote switches
field-manual_switches = New manual switches
field-fuses = New fuses
field-new_ties = New ties
field-remote_ties = Ties given remote control
field-rebuilt_sections = Rebuilt sections
field-placement-step = Step
field-placement-gain = Reduction
    .help = What this step takes off the index. If the rows just above have no figure, it covers
        those too.
field-placement-total_cost = Cost so far
    .money = { $currency }
field-placement-before = Before
field-placement-after = After
measured-objective = { $index } after the works
measured-gain = { $index } saved
measured-before = { $index } before
measured-after = { $index } after
measured-bound = { $index }, proven bound
assume-measured = The plan is made to lower { $aim }.
in-minutes-a-year = { $amount } min a year
in-interruptions-a-year = { $amount } interruptions a year
in-kwh-a-year = { $amount } kWh a year
in-money-a-year = { $amount } a year

result-placement-steps = The order of building
    .help = The greatest gain for its price comes first. The index is with all the steps so far.
result-placement-works = List of works
result-placement-feeders = Feeders, before and after
    .help = The figures are for each feeder by itself. Damage by sector leaves out the failures of
        transformers. A tie between two feeders counts in the cost of the first.
result-frontier = The best known for each sum of money

chart-of-damage = Yearly damage
legend-frontier = Best known for the money
legend-other-plans = Other plans

some-remote-switches = { $count ->
        [one] 1 remote switch
       *[other] { $count } remote switches
    }
some-switches = { $count ->
        [one] 1 manual switch
       *[other] { $count } manual switches
    }
some-fuses = { $count ->
        [one] 1 fuse
       *[other] { $count } fuses
    }
some-new-ties = { $count ->
        [one] 1 new tie
       *[other] { $count } new ties
    }
some-remote-ties = remote control for { $count ->
        [one] 1 tie
       *[other] { $count } ties
    }
some-new-line = { $length } km of rebuilt line

formula-gap = Possible gain left = |answer − proven bound| / |answer|.
formula-payback-by-damage = Payback = cost / damage avoided a year, without discounting.
formula-npv = Net present value = A × (damage avoided a year − { $upkeep } × cost) − cost, where A
    is what 1 a year for { $years } is worth today, at a discount rate of { $rate }. All is taken to
    be built at once.
assume-series-unlimited = Protection can be graded through any number of reclosers in series.
assume-series-limited = No recloser is added where a path from a source would then have more than
    { $most }.
assume-rebuilt = A rebuilt section has the fault rate, repair time and planned work of the type
    “{ $name }”. The failures of its equipment stay.
assume-years = Money that is not spent carries over. A step is built in the first year by whose end
    the money so far covers it and the steps before it.

budget-needed = This goal needs a budget. Enter the most that the plan may cost (--set budget=…).
value-is-damage = A plan pays through the damage that it avoids, so that is what the search lowers.
value-needs-load = What a plan pays cannot be worked out, since no load is given in kW. Add the
    loads, or choose another goal.
damage-needs-load = Damage cannot be lowered, since no load is given in kW. Add the loads, or choose
    SAIDI.
measures-not-for-count = This list is not used for a given number of devices. Choose another goal to
    buy from it.
ties-not-automated = This setting and the list of measures disagree about automatic ties, so no tie
    is made automatic.
no-new-ties = No new tie can be bought, since none is proposed. Add a row to the ties, with the
    control “none” and a price.
price-of-existing-tie = This tie exists already, so its price is not used. To propose it as a new
    tie, set its control to “none”. Otherwise empty this cell.
rebuild-needs-types = Rebuilding needs the table of line types. Add it, with a row for the new line.
rebuild-needs-type = Name the type of line to rebuild as: { $known }.
unknown-line-type = The table of line types has no “{ $name }”. { $hint }
type-without-rebuild = This type is not used, since the row does not rebuild the section. Add a row
    whose device is “rebuild”, or empty this cell.
no-gap = The possible gain left is undefined, since it is a share of an answer that is 0.

## Feeders that are left out

field-skip_feeders = Feeders to leave out
    .help = Their names, with commas between them. Their rows stay in the tables, and are not
        checked.
field-skipped_feeders = Feeders left out
fix-skip-feeders = Leave out { $count ->
        [one] the feeder
       *[other] the feeders
    } { $feeders }
unknown-feeder-to-skip = The network has no feeder “{ $name }” to leave out. { $hint }
all-feeders-skipped = This would leave out every feeder, since those that a loop joins go together.
    Take a name off the list, or mend the feeder.
feeders-skipped = Left out, with their loads and records: { $feeders }. A tie to any of them is
    taken to lead to an outside neighbour.
records-of-skipped-feeders = This record is taken to be of the feeders that remain. If it covers
    those that are left out too, correct it, or give the records by feeder.
result-without-feeders = This result leaves out { $count ->
        [one] the feeder { $feeders }.
       *[other] { $count } feeders: { $feeders }.
    }

## Conclusions

plan-adds = Add { $devices }.
plan-cost = It costs { $cost }.
plan-cost-of-budget = It costs { $cost }, of a budget of { $budget }.
plan-years = At { $budget } a year, it takes { $count ->
        [one] 1 year.
       *[other] { $count } years.
    }
plan-npv = Its net present value is { $npv }.
plan-payback-by-damage = The damage avoided pays for it in { $years }, without interest or upkeep.
plan-unpaid = With interest and upkeep, the energy saved alone does not pay for it within { $life },
    at { $price } a kWh.
plan-unpaid-by-damage = With interest and upkeep, the damage avoided alone does not pay for it
    within { $life }.
plan-starts-from = The search starts from the layout “{ $layout }”: its changes are taken as built,
    and their cost is not counted.
other-measures-untried = Fuses, remote switches and manual switches were not tried, and may meet the
    target for less. They can be added to what may be bought
    (--set measures=recloser,indicator,automatic_tie,fuse,remote,switch).
plan-budget-proven = It is proven that, of these measures in the allowed places and at these prices,
    nothing does better within the budget.
plan-value-proven = It is proven that, of these measures in the allowed places and at these prices,
    nothing pays better.
plan-cheapest-for-those = It is proven that, of these measures in the allowed places and at these
    prices, nothing cheaper serves the feeders that now meet the target.
bound-on-objective = No allowed plan gets { $index } below about { $bound }, so the best is at most
    { $percent }% lower than this one.
bound-on-cost = No allowed plan does it for less than about { $bound }, so the best is at most
    { $percent }% cheaper than this one.
bound-on-value = No allowed plan has a net present value above about { $bound }, which is at most
    { $percent }% more.
bound-on-any-value = No allowed plan has a net present value above about { $bound }.
target-met-assumed = That would be within { $target }.
budget-gains-nothing = It is proven that nothing within the budget lowers { $index }.
plan-nothing-pays = It is proven that, at these prices, no plan avoids more damage than it costs.
plan-nothing-found = The search found nothing worth buying, but it is not proven that there is
    nothing.
feeders-all-within = Every feeder is within { $target }.
feeders-some-within = Feeders within { $target }: { $count } of { $total }.
feeders-out-of-reach = It is proven that the measures that may be bought cannot bring { $count ->
        [one] the feeder { $feeders }
       *[other] { $count } feeders ({ $feeders })
    } to the target.
feeders-not-met = No way to the target was found for { $count ->
        [one] the feeder { $feeders }
       *[other] { $count } feeders ({ $feeders })
    }, but it is not proven that there is none.
budget-below-cheapest = The budget buys nothing: the cheapest measure costs { $price }. Raise it, or
    check that it is in the currency of the prices.
nothing-on-offer = There is no place for any of these measures. Allow other measures, or more
    places.
work-above-yearly-budget = One step costs { $price }, which is more than a year’s budget, so the
    money for it is saved up first.
fewer-devices = The plan has only { $count } of these devices, since the search found no allowed
    place where another would help.
