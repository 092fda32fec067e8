## The best layout

analysis-placement = Device placement
question-placement = Where should the reclosers go?

example-placement-rural = Four reclosers on a rural feeder (synthetic)
    .help = The made-up rural feeder, with its ties free to become automatic. The prices are
        placeholders.
example-placement-target = The cheapest way to 300 minutes (synthetic)
    .help = The made-up rural feeder. The prices are placeholders.

settings-goal = What to find
settings-prices = Prices
settings-effort = Search effort

word-count = the best places for a number of devices
word-target = the cheapest way to the SAIDI target
word-saidi = SAIDI
word-saifi = SAIFI
word-ens = ENS
word-trunk = the trunk only

field-goal = Goal
field-reclosers = New reclosers
field-indicators = New fault indicators
field-automate_ties = Make ties automatic
    .help = Left empty: no for a given number of devices, and for the other goals wherever it helps,
        if automatic ties are among the measures.
field-objective = Index to lower
    .help = The index that the search makes as low as it can.
field-candidates = Places to try
    .help = If the sections’ column “May take a new device” marks any, only those are tried.
field-effort = Search effort
    .help = 1 is at most about ten seconds. More can improve, or prove, an answer that is only the
        best found.
field-placement-indicator_model = Indicator model
    .help = Left empty: the optimistic published formula for a given number of devices, and the
        cautious expected value for the other goals.
field-recloser_price = A recloser
    .help = Installed, in any one currency. The defaults are placeholders, in hryvnias.
    .money = { $currency }
field-tie_price = An automatic tie
    .money = { $currency }
field-indicator_price = A fault indicator
    .money = { $currency }
field-kwh_price = An undelivered kWh
    .money = { $currency }
field-payback_years = Simple payback
    .unit = years
    .help = Without interest or upkeep.
field-placement-cost = Cost
    .money = { $currency }
field-damage_saved_per_year = Damage avoided
    .unit = a year
    .money = { $currency } a year
field-automatic_ties = New automatic ties

result-devices = What to add, and where
    .help = A device stands at the supply end of its section.
result-curve = The best for each number of reclosers

some-reclosers = { $count ->
        [one] 1 recloser
       *[other] { $count } reclosers
    }
some-ties = { $count ->
        [one] 1 automatic tie
       *[other] { $count } automatic ties
    }
some-indicators = { $count ->
        [one] 1 fault indicator
       *[other] { $count } fault indicators
    }
keep-as-layout = Keep as a layout
found-layout-name = best found

chart-curve = { $index } against the number of reclosers
chart-cost = { $index } against cost
axis-reclosers = New reclosers
legend-best-for-count = Best for each number
legend-without-indicators = Without new indicators
legend-proven = Proven
legend-best-found = Best found
legend-this-plan = This plan

formula-placement = The search finds the best plans for each feeder and shares the money among the
    feeders. It also works out a bound that no plan can pass, and a plan that reaches the bound is
    proven best. The figures come from evaluating the plan as the feeder analysis does.
formula-payback = Payback = cost / (ENS saved a year × the price of an undelivered kWh), without
    discounting.
assume-devices-stay = Existing devices stay, except that a new one may replace a switch.
assume-published-model = Fault indicators are judged by the published formula, which is optimistic.
assume-expected-model = Fault indicators are judged by the expected value, which is the cautious
    model.

target-is-saidi = The target is in SAIDI, so that is what the search lowers.
ens-needs-load = ENS cannot be lowered, since no load is given in kW. Add the loads, or choose
    SAIDI.
savings-left-out = The network is too large to colour by what one more recloser would save.
no-payback = Payback is undefined, since nothing is bought or nothing is saved on energy.

## Conclusions

plan-within = Add { $devices }: { $index } falls from { $was } to { $saidi } min a year, within
    { $target }.
plan-above = With { $devices }, { $index } goes from { $was } to { $saidi } min a year, still above
    { $target }.
plan-no-gain = With { $devices }, SAIDI stays at { $saidi } min a year.
plan-worse = With { $devices }, SAIDI rises from { $was } to { $saidi } min a year.
plan-worse-assumed = With { $devices }, SAIDI would rise from { $was } to { $saidi } min a year, on
    the assumed rates and times.
plan-damage = The damage is { $was } a year without this plan, and { $now } with it.
plan-planned-work = Planned SAIDI is { $was } min a year without this plan, and { $now } with it.
plan-objective = { $index } goes from { $was } to { $now }.
plan-proven = It is proven that no other allowed places do better.
plan-found = This is the best found; it is not proven that nothing does better.
plan-found-indicators-exact = This is the best found. The indicators are proven best for these
    reclosers, but other reclosers might do better.
plan-cheapest-proven = It is proven that, of these measures in the allowed places and at these
    prices, nothing cheaper meets the target.
plan-cheapest-found = This is the cheapest found; it is not proven that nothing cheaper meets the
    target.
plan-payback = The energy saved pays for it in { $years }, without interest or upkeep.
placeholder-prices = Some prices are placeholders, in hryvnias. Enter your own before you rely on
    the cost, the payback or the cheapest mix.
nothing-added = Nothing is added.
target-out-of-reach = No layout meets { $target } with the devices that may be added: with one in
    every allowed place, SAIDI is still { $saidi } min a year.
target-ruled-out = It is proven that no plan meets { $target } with the measures that may be bought.
    The lowest SAIDI found is { $saidi } min a year.
target-not-found = No layout was found that meets { $target }, but it is not proven that there is
    none. The lowest SAIDI found is { $saidi } min a year.
target-maybe-unmet = The search found no way to meet this target. What may help: more search effort,
    more allowed places, ties that carry more, fewer faults or quicker repairs.
target-unmet = The devices that may be added cannot meet this target. What may help: more allowed
    places, automatic ties, a new tie, fewer faults or quicker repairs.
more-devices-than-places = There { $count ->
        [one] is only 1 place
       *[other] are only { $count } places
    } for these devices, so no more were added.
reclosers-wasted = Asking for { $count } lowers the index at least as much as these { $asked }
    reclosers do. Ask for fewer.
indicators-wasted = Indicators only shorten the patrol, so they gain nothing here: there is no
    patrol time, or the index is SAIFI.
