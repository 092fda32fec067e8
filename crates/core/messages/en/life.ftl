## The life of a fleet

analysis-life = Fleet life
question-life = How fast does this fleet age?

example-life-breakers = 240 breakers (synthetic)
    .help = A made-up fleet, much of it already old when records began. Costs are in thousands of
        hryvnias.
example-life-nist = A life test of 20 units (published)
    .help = From the NIST handbook of statistical methods. Its ages are hours, so read “hours” for
        “years”.

input-lifetimes = Lifetimes
    .help = A row for each unit, failed or still in service. Leaving out those in service makes the
        life look far too short.

settings-replacement = Replacement
settings-bounds = Confidence bounds

word-weibull = Weibull
word-exponential = exponential

field-life-failed = Failed
    .help = No for a unit that is still in service, or was removed sound.
field-life-status = Status
    .help = In place of “Failed”: F or failed; S, suspended, censored or in service.
field-censored = Censored
    .help = In place of “Failed”: yes for a unit that has not failed.
field-life-count = Count
    .help = How many units the row stands for.
field-life-group = Group
    .help = Such as a make or a laying depth. The groups’ lives are compared.
field-shared_shape = Shape shared by the groups
field-p_same_scale = Test of equal lives, p
    .help = Below 0.05, the groups’ lives differ by more than chance would explain.
field-p_same_shape = Test of equal ageing, p
    .help = Below 0.05, the groups seem to age in different ways.
field-likelihood_ratio = Likelihood ratio of the groups
    .help = The statistic behind the test of equal lives.
field-advice_in_doubt = In doubt
    .help = Wear-out is uncertain, the saving is slight, or no unit has reached that age.
field-entry_years = Age when records began
    .unit = years
field-replacement_cost = Cost of a planned replacement
    .money = { $currency }
    .help = With the cost of a failure, it gives the best age for replacement.
field-failure_cost = Cost of a failure
    .money = { $currency }
    .help = All that one costs, the new unit included.
field-life-b10_years = Age by which one in ten fails
    .unit = years
    .help = This is called the B10 life.
field-discount_rate = Discount rate
    .unit = a year
    .help = Such as 0.05.
field-shape = Weibull shape
    .help = Above 1, failures grow with age.
field-scale_years = Weibull scale
    .unit = years
    .help = The age by which 63% have failed.
field-shape_low = Shape, lower bound
field-shape_high = Shape, upper bound
field-scale_low_years = Scale, lower bound
    .unit = years
field-scale_high_years = Scale, upper bound
    .unit = years
field-units = Units
field-p_constant_rate = Test of a constant rate, p
    .help = Below 0.05, the failure rate changes with age by more than chance would explain.
field-log_likelihood = Log-likelihood
    .help = How well the curve fits the records. Higher is better.
field-replacement_age_years = Best age to replace
    .unit = years
field-yearly_cost = Cost of a unit, if replaced at that age
    .unit = a year
    .money = { $currency } a year
field-law = Law
field-aic = AIC
    .help = Akaike’s criterion. The law with the lower value fits better.
field-at_risk = In service
field-kaplan_meier = Observed (Kaplan–Meier)
field-fitted_survival = Fitted (Weibull)

result-laws = Wear-out against a constant rate
    .help = The lower AIC marks the better fit.
result-survival = Share still working, at each failure
result-life-groups = Groups, with a shared shape
    .help = A group without a failure has only a least scale.
result-groups_alone = Each group alone
    .help = Those with five failures or more. Go by this table if the groups age differently.

life-of-group = Group “{ $name }”. { $sentence }
life-figures-mix-groups = The tables give each group’s own figures. Those for the whole fleet mix
    the groups.
use-curve-in-risk = Use this curve in “Breaker risk”
use-group-curve-in-risk = Use the curve of “{ $name }” in “Breaker risk”

chart-survival = Share still working, by age
chart-life-groups = The age by which 63% have failed, with its bounds
chart-replacement = Yearly cost by age of replacement
axis-surviving = Share still working
axis-yearly-cost = Yearly cost of a unit

formula-weibull = Survival is S(t) = exp(−(t/θ)^k). The fit maximises Σ ln h(t) over failures + Σ
    ln(S(t)/S(t₀)) over all units, where h(t) = (k/θ)·(t/θ)^(k−1) is the failure rate and t₀ the age
    when records began.
formula-weibull-bounds = The { $confidence } bounds are Wald’s, on ln k and ln θ.
formula-replacement = The best age minimises the discounted cost of replacing at that age or at
    failure, whichever is first, for ever; it is given as a yearly cost.
formula-life-groups = Groups share the shape k, and each has its own scale θ. The likelihood ratio
    against one law for all tests the scales, and that against a law for each tests the shape. Both
    are corrected for few failures.
assume-one-population = All units follow one law, or one in each group, and each fails once.
assume-censoring = Units were not removed because they seemed about to fail.

entry-after-age = The age when records began ({ $entry }) is above the age now ({ $age }). Correct
    one of them.
failed-at-entry = This unit failed before it had been watched for any time. Give an age above 0, and
    above its age when records began.
unknown-outcome = “{ $text }” does not say whether the unit failed. Write F if it did, or S if it is
    in service or was removed sound.
status-as-failed = In this column 1 and yes were read as failed, and 0 and no as still in service.
    If it is the other way round, read the column as “Censored” (--column).
outcomes-differ = The columns { $first } and { $second } disagree on whether this unit failed, and
    { $first } was followed. Correct one, or mark it as ignored (--column).
never-watched = This unit has not been watched for any time, so it tells nothing, and was left out.
too-few-failures = { $count ->
        [0] This fleet has no failures
       *[other] There are too few failures ({ $count })
    }, so no life curve can be fitted. Add earlier years, or similar units elsewhere.
failures-without-spread = The failures all come at the greatest age, or so close to it that no curve
    fits. Add more units, or give the ages more exactly.
no-weibull-fits = No Weibull curve fits: the failures come just after records began. Check the ages
    at entry, or add more units.
life-unbounded = These records set no upper limit on the life, so the figures that need one are
    undefined.
life-group-count = Comparing needs from 2 to { $most } groups, and this column has { $count }.
    Regroup the units, or remove it.
life-rows-without-group = Rows without a group ({ $count }) count for the whole fleet, but are left
    out of the comparison. Fill them in.
life-groups-unfitted = The groups have too few failures at different ages to be compared. Merge
    some, or add more units.
life-shape-unchecked = The shared shape could not be checked: that needs two groups with five
    failures or more.
no-replacement-age = There is no best age to replace: failures do not grow fast enough with age, or
    cost too little.

## Conclusions

life-wears-out = These units wear out: one in ten fails by the age of { $b10 }, and the mean life is
    { $mean }.
life-fails-young = These units fail young, and less often as they age: one in ten by the age of
    { $b10 }. Look at manufacture and installation, or for a weak kind among them; at the ages seen,
    replacing old ones will not help.
life-unclear = These records do not show that age matters: they also fit a constant rate, at which a
    unit fails { $often }.
life-few-failures = With so few failures ({ $count }), the curve is rough, and even its bounds may
    be too narrow.
life-misfit = A Weibull curve does not follow these records: from { $from } to { $to } of age there
    were { $failures } failures, where it gives { $expected }. Its figures are rough, and no
    replacement is advised from it. Fit each kind of unit or of failure apart.
life-only-failed = Every unit here has failed. If others are still in service, add them, or the life
    comes out too short.
life-extrapolated = The mean life lies beyond the age of the oldest unit ({ $oldest }), so it rests
    on the curve alone.
life-youth-unseen = No unit was watched as young as the age by which one in ten fails, so that age
    rests on the curve alone.
life-groups-differ = The groups differ by more than chance would explain: units of “{ $worst }” last
    about { $share }% as long as those of “{ $best }”.
life-group-unfailed = The groups differ by more than chance would explain: “{ $best }” has had no
    failure, where equal lives would give about { $expected }.
life-shapes-differ = The groups age differently, so no one ratio compares their lives. Go by the
    table “Each group alone”.
life-groups-alike = These records do not show that the groups’ lives differ, so one curve is used.
    Each group’s bounds show how much they still might.
life-groups-only-failed = The groups seem to differ, but every unit here has failed, and that makes
    a newer group look short-lived. If others are still in service, add them before relying on what
    follows.
replace-at = Replace each unit after { $age } of service. That costs { $cost } a year for each,
    against { $waiting } if it runs until it fails.
run-to-failure = At these costs, it is cheapest to run each unit until it fails.
replacement-doubtful = That age is doubtful, since wear-out itself is not established.
replacement-saves-little = That saves less than { $share }, so running to failure is about as good.
replacement-extrapolated = No unit has been seen beyond { $oldest }, so that age rests on the curve
    alone.
run-to-failure-doubtful = That is doubtful: the records also allow a wear-out steep enough for
    replacement to pay.
failure-costs-less = A failure costs less here than a planned replacement. Its cost should include
    the new unit.
