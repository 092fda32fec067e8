## Staged reconstruction

analysis-reconstruction = Reconstruction
question-reconstruction = Which cable should be rebuilt first?

example-reconstruction-city = City feeder with five substations (synthetic)
    .help = A made-up 10 kV cable feeder with a reserve. Costs are in thousands of hryvnias.

input-reconstruction-components = Components
    .help = Cables and breakers. One with a new failure rate and a cost may be replaced.

settings-money = Money and time
settings-outlook = Ageing and growth

field-new_failures_per_year = Failures when new
    .unit = a year
field-new_repair_h = Repair time when new
    .unit = h
field-new_capacity_kw = Capacity when new
    .unit = kW
field-new_drop_pu_per_mw = Voltage drop when new
    .unit = per unit per MW
field-rate_growth = Growth of the failure rate
    .unit = a year
    .help = Until it is replaced, such as 0.05. The setting holds for components with no ageing of
        their own.
field-reconstruction-shape = Life curve: Weibull shape
    .help = As “Fleet life” gives it. The setting holds for components that have an age.
field-reconstruction-scale_years = Life curve: Weibull scale
    .unit = years
    .help = The failure rate rises from its present value by as much as the curve’s does.
field-load_growth = Growth of the load
    .unit = a year
    .help = Of every consumer, such as 0.02.
field-works_days = Length of the works
    .unit = days
field-reconstruction-cost = Cost
    .money = { $currency }
field-budget_per_year = Budget
    .unit = a year
    .money = { $currency } a year
    .help = In the same money as the costs. What is not spent carries over.
field-reconstruction-years = Years to plan
field-target_quality = Target kₑ
    .help = The share of time in which every consumer must have its whole load. For example, 0.9995
        allows 4.4 hours a year.
field-target_by_year = Cheapest plan for year
    .help = Finds the least money that meets the target in this year of the plan. The budget may
        then be left empty.
field-least_cost = Least cost for the target
    .money = { $currency }
field-least_budget_per_year = Least budget for the target
    .unit = a year
    .money = { $currency } a year
field-unserved_before_min = Short of supply now
    .unit = min a year
    .help = For the average consumer, weighted by peak load.
field-unserved_after_min = Short of supply afterwards
    .unit = min a year
    .help = For the average consumer, in the last year of the plan.
field-unserved_all_new_min = Short of supply with everything new
    .unit = min a year
field-mean_quality = Mean kₑ over the plan
    .help = Averaged over the years and, by their peaks, over the consumers; the days of works
        count.
field-quality_before = kₑ now
    .help = The quality of functioning: the share of time in which the average consumer has its
        whole load.
field-quality_after = kₑ afterwards
field-quality_all_new = kₑ with everything new
field-target_year = Target met in year
field-money_left = Money left
    .money = { $currency }
field-share_of_new = Share of the all-new kₑ
field-meanwhile = Meanwhile
field-reconstruction-route = Fed through

result-schedule = Schedule
result-reconstruction-years = Year by year
    .help = Year 0 is the network as it stands.
result-works = During each job

chart-reconstruction = Hours short of supply, year by year
legend-mean-consumer = Average consumer
legend-worst-consumer = Worst-served consumer
legend-untouched = Average consumer, with nothing replaced
mark-quality-target = Target
mark-all-new = Everything new

formula-schedule = The schedule maximises kₑ averaged over the years and the consumers, weighted by
    their peaks. A target comes first: it is met as early as can be or, for a given year, as
    cheaply. During a job its component is out of service. Up to 12 candidates, dynamic programming
    over the sets of finished jobs covers every schedule.
assume-works-order = A year’s jobs are done one after another from its start. Prices do not change.
assume-ageing = These components go on ageing until they are replaced: { $names }. Each year has the
    failure rates of its end. New components do not age.
assume-steady-load = Loads do not change.
assume-load-growth = Every load changes by { $share } a year. Each year has the loads of its end.

too-many-to-schedule = { $count } components are more than the { $most } that a schedule can take.
    Merge components that are in series.
no-jobs = Nothing is offered for replacement. Fill in “Failures when new” and “Cost” for at least
    one component.
no-budget = Give the budget for a year, in the same money as the costs.
deadline-without-target = The cheapest plan for a year needs a target to meet. Give the target kₑ,
    or leave the year empty.
deadline-after-plan = The target is asked for in year { $year }, after the plan ends. Plan at least
    so many years.
two-kinds-of-ageing = This component has both a growth of its failure rate and a life curve. Keep
    one of the two.
curve-without-ages = A life curve needs the components’ ages. Add a column of ages, or give a yearly
    growth of the failure rate instead.
ages-unused = Ages count only with a life curve, and none applies here. Give its shape and scale to
    use them.
load-growth-unused = Growing load counts in kₑ only against a load curve. Add the table “Load curve”
    to use it.
works-take-no-time = Jobs with an empty “Length of the works” are taken to need no outage.

## Conclusions

rebuild-first = Replace “{ $name }” first, in year { $year } of the plan. The plan has { $count ->
        [one] 1 job
       *[other] { $count } jobs
    } and costs { $cost }.
rebuild-gain = After all the jobs, the average consumer is short of supply for { $after } a year, against
    { $before } now.
rebuild-gain-later = In year { $year } the average consumer is short of supply for { $after },
    against { $untouched } with nothing replaced and { $before } a year now.
schedule-proven = It is proven that no other schedule within the budget gives better supply on
    average.
schedule-soonest = It is proven that no schedule within the budget meets the target sooner, or as
    soon and with better supply on average.
schedule-found = There are too many schedules to try them all, so this is the best found, and not
    proven best.
quality-met-already = Every consumer already meets the target, which allows a shortage of
    { $allowed } a year.
quality-met-in = In year { $year } every consumer meets the target, which allows a shortage of
    { $allowed } a year.
quality-lapses = With this schedule the target is missed again in { $count ->
        [one] year
       *[other] years
    } { $years }.
quality-not-met = No schedule within the budget meets the target in these years.
quality-not-found = No schedule was found that meets the target in these years, though one may
    exist.
quality-unmet = This schedule does not meet the target. With every job done, the worst-served
    consumer would be short of supply for { $time } in the last year, which is a kₑ of { $most }.
cheapest-proven = It is proven that no schedule within the budget meets the target in year { $year }
    for less.
cheapest-found = This is the cheapest schedule found that meets the target in year { $year }; a
    cheaper one may exist.
deadline-missed = No schedule within the budget meets the target in year { $year }.
deadline-not-found = No schedule within the budget was found that meets the target in year
    { $year }, though one may exist.
deadline-out-of-reach = Whatever the budget, these jobs cannot meet the target in year { $year }.
least-budget = The least budget that meets the target in year { $year } is { $budget } a year.
enough-budget = A budget of { $budget } a year meets the target in year { $year }; a smaller one may
    do.
nothing-pays = Replace nothing: in these years, no job that the budget pays for gains more supply
    than its works take away.
nothing-found = No job within the budget was found that gains more supply than its works take away.
    Not every combination was tried.
nothing-needed = Nothing need be replaced to meet the target in the year that you ask for.
nothing-affordable = Nothing can be replaced on this budget.
budget-too-small = All the years’ money together is { $total }, and the cheapest job costs
    { $cheapest }. Paying for it by the last year takes { $budget } a year.
works-cut-off = While “{ $name }” is replaced, “{ $node }” has no supply for { $time }. Plan a
    temporary supply.
peak-outgrows-capacity = In year { $year }, even with nothing failed, a peak of { $peak } kW
    overloads { $names }, with a capacity of { $capacity } kW in all.
word-no_supply = no supply
word-short_at_peak = short at the peak
word-no_reserve = no reserve
word-unaffected = unaffected
