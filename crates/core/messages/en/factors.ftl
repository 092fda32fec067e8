## Causes of failure

analysis-factors = Causes of failure
question-factors = What goes with cable failures?

example-factors-city = A city’s cable records (synthetic)
    .help = Made-up records, in which laying depth, one territory, rainfall and one fitter were made
        to matter.

input-failures = Failed cables
    .help = Each one’s life, and any columns of categories: depth, route, territory.
input-cables = All cables
    .help = Each one’s length, years observed and failures, and any columns of categories.
input-weather = Weather
    .help = Each month’s failures, and any columns such as rainfall or soil temperature. With a
        column of territories, each gets its own lag.
input-joints = Joints
    .help = How many each fitter made in each month of the year, and how many of those failed.

settings-rates = Failure rates

word-alone = alone
word-given_other = allowing for the other
word-interaction = interaction

field-life_years = Life
    .unit = years
field-category = Category
field-years_observed = Years observed
field-fitter = Fitter
field-fitted = Fitted
field-handbook_per_100km_year = Handbook rate
    .unit = per 100 km a year
field-rate_by = Rates to carry over, by
    .help = A column of categories. Each cable takes the rate of its group.
field-factors-failures_per_100km_year = Failure rate
    .unit = per 100 km a year
field-within_1_5_years = Failed within 1.5 years
field-within_3_years = Failed within 3 years
field-failure_records = Failed cables
field-joint_failure_share = Joints that failed
field-lag_months = Lag
    .unit = months
field-factor = Factor
field-level = Group
field-term = Tested
field-df = Degrees of freedom
field-error_df = Of the error
field-f = F
    .help = How much the groups differ, against the scatter within them.
field-factors-p_value = Test, p
    .help = Below 0.05, chance alone is unlikely to explain the link.
field-factors-count = Cables
field-factors-mean = Mean life
    .unit = years
field-median = Median life
    .unit = years
field-km_years = Length × years observed
    .unit = km·years
field-against_handbook = Against the handbook
field-pairs = Months
field-r = Correlation
    .help = From −1 to 1, where 0 is no link.
field-r_adjusted = With seasons removed
field-r_beyond_drift = With seasons and drift removed
field-clustered_low = From, allowing for clusters
field-clustered_high = To, allowing for clusters
field-failure_share = Share failed
field-stands_out = Stands out
field-posterior = Month’s relative risk

result-anova = Analysis of variance
    .help = Each row is judged alone, so one in twenty is “significant” by chance. The opening
        sentences allow for that.
result-groups = Life by group
result-group_rates = Rates by group
    .help = With exact 95% intervals, and wider ones where failures cluster on some cables. The
        wider one is set against the handbook, for each row alone.
result-cables = The worst cables
    .help = Up to 200, ranked by the least that each one’s rate can be. One cable in forty may be
        “higher” by chance; “Stands out” allows for the number of cables.
result-weather = The strongest lag
    .help = Its p is corrected for having tried seven lags. “Significant” also allows for the number
        of rows.
result-lags = Every lag
result-fitters = Fitters
    .help = With exact 95% intervals.
result-joints = Joints by month of fitting
    .help = Each month’s share of the failures, had as many joints been fitted in every month. It is
        no test: see the intervals before blaming a month.

no-factor-tested = Lives cannot be compared: that needs a column of categories with at least two
    groups.
early-failures = { $first } of the failures came within 1.5 years of laying, and { $second } within
    3 years. { $verdict }
compare-in-life = Compare by “{ $factor }” in “Fleet life”
actual-rate = The cables fail { $rate } per 100 km a year (likely from { $low } to { $high }),
    { $verdict } the handbook’s { $handbook }.
weather-untested = The weather could not be compared with the failures.

chart-lives = Life of failed cables by “{ $factor }”
chart-rates = Failure rates, with 95% intervals
chart-lags = Failures against earlier “{ $name }”
chart-fitters = Joints that failed, by fitter, with 95% intervals
chart-posteriors = Relative risk by month of fitting, %
mark-handbook = Handbook
axis-correlation = Correlation
axis-life-boxes = Life, years; figures are medians
axis-joints-failed = Joints that failed, %

formula-anova = F = (sum of squares of the factor / its degrees of freedom) / (the same for the
    error). Pairs use type II sums of squares. In the opening sentences all the tests share one
    level of 0.05, and a finding must also hold for the ranks of the lives.
formula-poisson-rate = Rate = 100 × failures / Σ length × years, with Garwood’s exact Poisson
    interval. The sentence and the chart widen it as far as the cables differ by more than chance.
formula-lag = The correlation of each month’s failures with the weather 0 to 6 months before.
    Seasons are removed by taking out each calendar month’s mean, and drift by a broken line and a
    regression on the last two months. The p is for the ranks of what is left, and allows for the
    seven lags by Šidák’s rule.
formula-joints = By Bayes’ rule with equal priors, month i has r(i) / Σ r, where r = failed /
    fitted. A fitter stands out with three failures or more that chance would not explain, allowing
    for the number of fitters, the months of fitting and bad batches.
assume-not-causes = These are associations. They show where to look, and do not prove a cause.
assume-anova = Lives are independent, and about equally scattered in every group.

no-data-yet = There is no data yet: give at least one of the tables { $tables }.
unknown-factor = The cables have no column of categories “{ $name }”. Use one of { $known }.
not-a-category = “{ $name }” has { $count } different values, too many for a category, and was left
    out. Group them into a few classes.
too-many-factors = “{ $name }” was left out: at most { $most } columns of categories are compared.
rows-without-level = Rows with an empty “{ $name }” ({ $count }) are left out of its comparisons.
one-group = “{ $name }” has one group only, so there is nothing to compare.
no-scatter = Within each group of “{ $name }” the lives are all the same, so the groups cannot be
    tested. Add more cables.
empty-two-way-cell = “{ $a }” and “{ $b }” are not tested together, since no cable has both
    “{ $first }” and “{ $second }”. Merge rare groups.
no-two-way = “{ $a }” and “{ $b }” are not tested together: they have too many groups for so few
    cables.
no-weather-columns = There is no column of weather. Add one, such as rainfall.
bad-weather-territory = { $why } Remove the rows of totals, or group the territories.
no-correlation = Some correlations with “{ $name }” are undefined: it or the failures are constant,
    or there are too few months. Removing seasons needs over two years.
more-failed-than-fitted = More joints failed than were fitted. Correct one of the two.
bad-fitter = { $why } Rename this fitter, or group the fitters.
name-is-reserved = The name “{ $name }” has a meaning of its own in the results, and cannot be used.
too-many-names = This column can hold at most { $most } different names.
no-posterior = Without a failure there is no month to blame, so the relative risk is undefined for
    { $names }.

## Conclusions

factor-matters = Look first at “{ $factor }”: failed cables with “{ $worst }” had lasted { $short }
    on average, against { $long } with “{ $best }”, and chance does not explain that.
factors-entangled = These records do not separate “{ $factor }” from { $names }: any of them may be
    behind the difference.
factors-also-matter = Life also differs by { $names }.
factors-interact = Look at “{ $a }” and “{ $b }” together: failed cables with “{ $worst }” had
    lasted { $short } on average, against { $long } with “{ $best }”, and neither category alone
    explains the pattern.
factor-hidden = Life differs by “{ $factor }” among cables with the same “{ $other }”, which hides
    that in the totals.
factor-doubtful = Life seems to differ by { $names }, but that rests on too few lives, or on a few
    extreme ones. Check those records.
no-factor-matters = No category clearly goes with a shorter life: with the number of tests allowed
    for, the differences could be chance.
small-groups = Some groups have fewer than five cables, which is too few to rely on.
early-excess = New cables fail more often than those a few years older, which points to bad
    installation, unless many were laid only lately.
no-early-excess = That does not show that new cables fail more often than those a few years older.
only-failed-cables = This table holds failed cables alone, so a newer group looks short-lived: its
    long lives have not ended yet. To allow for that, compare the groups in “Fleet life”, with a
    column “Group” and rows for the cables still in service.
handbook-higher = clearly above
handbook-lower = clearly below
handbook-alike = not clearly different from
word-higher = higher
word-lower = lower
word-alike = no clear difference
few-failures-for-rate = With fewer than ten failures, that rate is too rough to rely on.
rough-group-rates = These groups have fewer than ten failures each, so the rates carried over for
    them are rough: { $names }. Merge groups, or use the whole network’s rate (--set rate_by=all).
weather-raises = Failures rise { $count ->
        [0] in the same month as
        [1] a month after
       *[other] { $count } months after
    } high “{ $name }”, beyond what the seasons and slow drift explain.
weather-lowers = Failures rise { $count ->
        [0] in the same month as
        [1] a month after
       *[other] { $count } months after
    } low “{ $name }”, beyond what the seasons and slow drift explain.
weather-no-link = Beyond the seasons and slow drift, these records show no clear link between the
    weather and failures.
weather-by-territory = The table has every territory. One that shows no link may only have too few
    failures to show it.
few-months = The weather record has only { $count ->
        [one] 1 month
       *[other] { $count } months
    }; four years or more are needed to rely on it.
fitter-stands-out = Check the work of “{ $name }”: { $failed } of { $fitted } joints failed
    ({ $share }), against { $others } for the others.
more-fitters-stand-out = Check also the work of { $names }.
fitters-doubtful = More joints failed for { $names } than for the others, but the months of fitting
    or a few bad batches could explain that.
no-fitter-stands-out = { $failed } of { $fitted } joints failed, and no fitter is clearly worse than
    the others.
many-tests = The table “Analysis of variance” has { $count } tests, and about { $expected } of them
    would be “significant” by chance alone. The opening sentences allow for that.
