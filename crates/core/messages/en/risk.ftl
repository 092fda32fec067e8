## Breaker risk

analysis-risk = Breaker risk
question-risk = Which breaker should be replaced first?

example-risk-substation = Five breakers of a substation (synthetic)
    .help = Made-up 110 kV breakers: some past their rated life, some below the fault current.
example-risk-aged = Five aged 330 kV breakers (published)
    .help = The published total of 1173.8 is a misprint of 1473.8.
example-risk-overrated = 330 kV breakers below the fault current (published)
    .help = The published chance of destruction, 0.177, counts currents that the line cannot have;
        0.1325 is right.

input-breakers = Breakers
    .help = A row for each breaker, or group of like ones. Give its age and rated life, its rating
        and line, or both.

settings-damage = What a failure costs
settings-presence = Time in the yard, by kind of work
settings-overcurrent = Fault current above the rating
settings-life_curve = Life curve
settings-early_failures = Early failures

field-risk-count = Count
field-price = Price
    .money = { $currency }
field-rated_life_years = Rated life
    .unit = years
field-rated_ka = Rated breaking current
    .unit = kA
field-line_km = Length of its line
    .unit = km
field-fault_ka_start = Fault current at the line’s start
    .unit = kA
field-fault_ka_end = Fault current at the line’s end
    .unit = kA
field-currency = Currency
    .help = Such as UAH or thousand UAH. It is only a label: all prices and costs must be in it.
field-damage_factor = Damage over price
    .help = One failure costs so many times the breaker’s price.
field-life_cost = Cost of a life
    .money = { $currency }
    .help = The default is in thousands of 2017 hryvnias.
field-fatality = Chance of death
    .help = For someone who is in the yard at a failure.
field-environment_cost = Environmental cost
    .money = { $currency }
    .help = Of one failure.
field-presence = Share of time with people in the yard
    .help = Or give the hours of repairs, inspections and switching, under “{ settings-presence }”.
field-repairs_h = Repairs
    .unit = h a year
field-inspections_h = Inspections
    .unit = h a year
field-risk-switching_h = Switching
    .unit = h a year
field-faults_per_100km_year = Line faults
    .unit = per 100 km a year
field-destroy_ratio = Destroyed above
    .unit = × rating
field-spread_ratio = Damage spreads above
    .unit = × rating
field-spread_bays = Bays then damaged
field-risk-shape = Weibull shape
    .help = With the scale, gives the failure rate of an aged breaker whose own is empty. “Fleet
        life” fits both.
field-early_shape = Early failures: shape
    .help = These four settings make the curve one of three pieces: Weibull, straight, Weibull.
field-early_scale_years = Early failures: scale
    .unit = years
field-early_until_years = Early failures end at
    .unit = years
field-wear_from_years = Wear-out begins at
    .unit = years
field-breaker = Fault current chart for
field-total = Total risk
    .unit = a year
    .money = { $currency } a year
    .help = The damage to be expected in an average year.
field-material = Material risk
    .money = { $currency } a year
field-social = Social risk
    .money = { $currency } a year
field-environmental = Environmental risk
    .money = { $currency } a year
field-price_ratio = Yearly risk over price
field-aged_failures_per_year = Failures from age
    .unit = a year
field-p_exceed = Chance of a current above the rating
field-p_destroy = Chance of destruction
field-p_spread = Chance that damage spreads

result-breakers = Breakers, in order of replacement
    .help = By yearly risk over price. The chances are for one fault on the breaker’s line.


chart-risk = Yearly risk of each breaker
chart-risk-kinds = Yearly risk by kind of damage
chart-currents = Fault current along the line of { $name }
axis-fault-current = Fault current, kA
axis-yearly-risk = Yearly risk
axis-along-line = Distance along the line, %
mark-rated = Rating
mark-destroys = Destroyed
mark-spreads = Damage spreads

formula-risk-aged = Past its rated life, with ω failures a year and N breakers: material = ω·N·C,
    where C = damage factor × price; social = ω·N·presence·chance of death·cost of a life;
    environmental = ω·N·environmental cost.
formula-risk-current = Faults fall evenly along the line, so P(I > x) = (1/x − 1/I start) / (1/I end
    − 1/I start), kept within 0 and 1.
formula-risk-overrated = With n faults a year: material = N·n·(P destroyed + bays × P spreads)·C;
    social = N·n·P above rating·presence·chance of death·cost of a life; environmental = N·n·(P
    destroyed + P spreads)·environmental cost.
assume-bolted = Every fault is a bolted one, with the full current for its place on the line.
assume-only-excess-risk = A breaker within its rated life and its rating counts as free of risk.
    Lost supply is not priced.
assume-presence = Someone is in the yard { $share } of the time.

presence-twice = Give either the share of time with people in the yard or its three parts, which
    together cannot be above 8,760 hours.
ratios-crossed = Damage cannot spread at a lower current than destroys the breaker. Raise this
    ratio, or lower the other.
life-curve-falls = The three pieces do not make a rising curve. Wear-out must begin after early
    failures end, with no smaller share failed.
aged-without-rate = This breaker is past its rated life, so it needs a failure rate. Fill it in, or
    give a life curve in the settings.
age-beyond-curve = By the life curve, no breaker reaches this age. Check the age and the curve.
end-above-start = The fault current at the line’s end ({ $end } kA) is above that at its start
    ({ $start } kA). Swap them.
life-cost-default = The cost of a life is the default, 5,810 thousand hryvnias of 2017. Give prices
    in the same money, or set your own.
unknown-breaker = There is no breaker “{ $name }”. { $hint }

## Conclusions

risk-first = Replace “{ $name }” first: keeping it risks { $risk } a year, which is { $share } of
    its price.
risk-first-slow = “{ $name }” has the most risk for its price: { $risk } a year, or { $share } of
    that price. At today’s risk, no replacement would pay for itself within { $years } years.
risk-needs-rating = Its replacement should be rated for at least { $current } kA: a new one of the
    present rating would still risk { $risk } a year.
risk-tied = These rank equally with it: { $names }.
risk-whole = All these breakers together risk { $risk } a year.
risk-none = As far as the table goes, no breaker is past its rated life or rated below its fault
    current.
risk-partial = These have no data to go by, so their risk is unknown and is not counted: { $names }.
risk-upper-bound = The risk from fault current is an upper bound for faults that fall evenly along
    the line, since every one is taken as a bolted short circuit.
rate-not-counted = The failure rate of “{ $name }” is not counted, since the table does not show it
    to be past its rated life. If it is worn out, give an age above its rated life.
breaker-unassessed = “{ $name }” has neither an age nor a line, so its risk shows as 0 for want of
    data.
fails-yearly = This single breaker would fail more than once a year: { $rate } times. Check the
    rate, or the life curve.
destroyed-often = By this model “{ $name }” is destroyed { $often }. If it has lasted much longer,
    real faults are weaker and the risk is overstated.
