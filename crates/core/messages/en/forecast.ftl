## Failure forecast

analysis-forecast = Failure forecast
question-forecast = How many faults should we expect next year?

example-forecast-districts = Four districts, 14 years (synthetic)
    .help = Made-up monthly counts. The last year is kept back, to compare the forecast with.
example-forecast-fault_log = A log of fault dates (synthetic)
    .help = Made-up faults, one to a row.
example-forecast-chelyabinsk = Chelyabinsk, 31 years (published)
    .help = The frequencies in E. Yurchenko’s dissertation (2009). Which year holds which count is
        arbitrary, so the trial on past years means nothing here.
example-forecast-roads_and_yards = Chelyabinsk: roads and yards (reconstructed)
    .help = The two territories of E. Yurchenko’s dissertation (2009). Each month’s total is worked
        back from its published k max, so the monthly intervals are the published ones. The spread
        over the years is made up, so the history, the tests of fit and the back-test mean nothing
        here.

input-counts = Monthly counts
    .help = A row for each month, or a row for each year with twelve month columns. An empty cell is
        a month not observed. Without months, a row is a whole year’s count.
input-events = Fault dates
    .help = One row for each fault, or for each date with its count of faults, in place of monthly
        counts.

settings-forecast = Forecast
settings-log_span = Incomplete logs

word-all = the whole network
word-geometric = geometric
word-poisson = Poisson
word-negative_binomial = negative binomial
word-binomial = binomial
word-auto = automatic
word-adaptive = adaptive
in-whole-network = in the whole network
in-territory = in “{ $name }”
forecast-by-geometric = the geometric law
forecast-by-poisson = Poisson’s law
forecast-by-negative_binomial = the negative binomial law
forecast-by-binomial = the binomial law
forecast-by-adaptive = the adaptive method

fix-model-auto = Use the automatic model
fix-starts_late = Start it at its first fault
fix-stops_early = End it at its last fault

field-count = Faults
field-territory = Territory
field-date = Date
field-jan = { month-1 }
field-feb = { month-2 }
field-mar = { month-3 }
field-apr = { month-4 }
field-may = { month-5 }
field-jun = { month-6 }
field-jul = { month-7 }
field-aug = { month-8 }
field-sep = { month-9 }
field-oct = { month-10 }
field-nov = { month-11 }
field-dec = { month-12 }
field-forecast_year = Forecast year
    .help = Only earlier years are fitted. Left empty, the year after the data.
field-confidence = Confidence
    .help = The chance, below 1, that an interval holds what happens.
field-model = Model
    .help = The geometric law suits a few faults a month in a network that does not change. The
        automatic model also allows for a trend, for good and bad years, and for a short history.
field-starts_late = Logs that start late
    .help = Territories, between semicolons, whose time before the first fault was not observed.
        Write “all” for every one.
field-stops_early = Logs that stop early
    .help = Territories, between semicolons, whose time after the last fault was not observed. Write
        “all” for every one.

field-expected_total = Expected faults
field-total_low = Likely at least
    .help = Of the interval for the year’s total, at the chosen confidence. The total may still be
        lower.
field-total_high = Likely at most
    .help = Of the interval for the year’s total, at the chosen confidence. The total may still be
        higher.
field-actual_total = Actual faults
field-months_inside = Months inside their interval
    .help = How many months’ actual counts fell inside their intervals.
field-years = Years of history
field-mean = Mean
field-low = From
field-high = To
field-actual = Actual
field-coverage = Coverage
    .help = The share of months that the interval holds.
field-p = Parameter p
    .help = Of the geometric law.
field-k_max = k max
    .help = The upper end of the geometric law’s interval, before it is rounded up.
field-chi2 = χ²
field-p_value = Test of fit, p
    .help = A small value means counts that the law makes too rare.
field-p_narrow = Test of spread, p
    .help = A small value means that the law is wider than the counts.
field-months_tested = Months tested
field-width = Mean width
field-log_score = Log score
    .help = How likely the model found what then happened. Higher is better.
field-years_tested = Years tested
field-year_coverage = Coverage of years
field-year_log_score = Log score of years
field-forecast-inside = Inside the interval
field-best = Best
field-k = Faults

result-months = Months
    .help = A small p of χ² means counts that the law makes too rare; a small p of spread, that the
        law is too wide.
result-totals = The year by territory
result-models = The models, tried on past years
    .help = In this back-test each year is forecast from earlier years only. A higher log score is
        better, and the best model has the highest sum of the scores of months and of years.
result-probabilities = Probability of each count

forecast-no-total = The year’s total { $place } cannot be forecast, because the history does not
    cover a whole year.

chart-yearly = Faults by year, and the forecast for { $year }: { $territory }
chart-band = Faults by month in { $year }: { $territory }
chart-frequencies = Observed and fitted frequencies: { $territory }
chart-chances = Chance of at least one fault, %
legend-interval = { $confidence } interval
legend-mean = Mean
legend-yearly = Yearly total
legend-expected = Forecast
legend-part-year = Part of a year
axis-yearly-faults = Faults in a year
legend-actual = Actual
legend-observed = Observed
legend-fitted = Fitted: { $law }
axis-faults = Faults in a month
axis-months = Months

formula-law-geometric = With ȳ a month’s mean count and ν the confidence: p = ȳ / (1 + ȳ), P(k) = (1
    − p)·p^k, k max = ln(1 − ν) / ln p − 1, and the interval is from 0 to k max rounded up.
formula-law-poisson = With ȳ a month’s mean count: P(k) = exp(−ȳ)·ȳ^k / k!. The interval is from 0
    to the confidence’s quantile.
formula-law-negative_binomial = Each month’s law has the mean ȳ and variance s² of its counts, with
    size ȳ² / (s² − ȳ); where s² ≤ ȳ it is Poisson. The interval is from 0 to the confidence’s
    quantile.
formula-law-binomial = Each month’s law has the mean ȳ of its counts and ȳ² / (ȳ − s²) trials, where
    s² is their variance; where s² ≥ ȳ it is Poisson. The interval is from 0 to the confidence’s
    quantile.
formula-law-adaptive = A year’s count is Poisson, with a mean of level × factor of the year. 42
    candidates differ in how the level moves (steady, wandering or with a trend) and in how much the
    years vary. Each is weighted by how well it forecast every year’s total from earlier years. The
    interval is two-sided, from their mixture, and includes the error in the level.
formula-adaptive-months = A month has its share of the year and a factor of its own. The shares
    blend the territory’s season with an even one, or with that of all territories. Its interval is
    from 0 to the confidence’s quantile of a negative binomial law.
formula-total = The year’s interval is two-sided, from the convolution of the twelve months’ laws.
formula-fit = χ² is Pearson’s statistic over the counts from 0 to the territory’s largest, unpooled.
    Both p-values come from 999 histories drawn from the fitted law, with a fixed seed.
formula-backtest = The back-test forecasts each year from earlier ones only, with a fixed law’s
    means floored at 0.5 / years. The log score is the mean of ln P(what happened), for months and
    for yearly totals.
assume-no-trend = A month’s faults follow the same law every year: there is no trend, and the
    network does not change.
assume-independent-months = Months are independent of one another.
assume-nominal-coverage = The intervals take each month’s mean as exact. With three years of
    history, an interval meant to hold 97% of months really holds about 89%.
assume-history-goes-on = The network and the way of counting go on changing as they did in the
    history. A new district, a large renewal or a storm unlike any on record is not foreseen.
assume-own-forecasts = The whole network is forecast from its own history, so it may differ from the
    sum of its territories.

no-counts = Every count is empty. Fill in the faults of each month, with 0 for a month that had
    none.
no-earlier-years = There is no history before { $year }: the data start in { $first }. Choose a
    later forecast year.
repeated-month = Row { $row } is for the same time and territory. Add the two together, or remove
    one.
repeated-year = Row { $row } is for the same year and territory. Give each row’s month, or one row
    for each year.
yearly-counts = The table has no months, so each row was taken as a whole year, and only the year’s
    total is forecast. The adaptive method is used, since the laws are laws of months.
partly-observed-years = These years were observed in only some territories, and left out of the
    whole network’s history: { $years }.
no-earlier-total = There are no earlier counts { $place }, so the year’s total is undefined. Add
    earlier years.
months-without-rows = { $count ->
        [one] One month has no row, and was
       *[other] { $count } months have no row, and were
    } taken to have had no faults. If a row is the total of a quarter or a year, the months’
    forecasts are wrong: give each month’s count. If a month was not observed, use the table of
    monthly counts.
crowded-month = This row brings its month above the limit of { $most } faults. If the column is no
    count of faults, mark it as ignored (--column).
assumed-span = The log was taken to cover { $first } to { $last } in whole months, in every
    territory that is not listed as starting late or stopping early. A month without a row had no
    faults.
partly-observed-months = { $count ->
        [one] 1 month was
       *[other] { $count } months were
    } observed in only some territories, and left out of the whole network’s history.
all-is-reserved = “{ $name }” is the whole network, which is summed from the territories. Remove
    these rows, or rename the territory.
too-many-territories = { $count } territories are more than the limit of { $most }. Check that this
    column holds districts and not addresses.
unknown-territory = There is no territory “{ $name }”. { $hint }
unobserved-months = There are no earlier counts { $place } for { $months }, so those months and the
    year’s total are undefined. Add them, with 0 for a month that had no faults.
binomial-unfitted = The counts vary too much for a binomial law, so it has no score for
    { $territories }.
binomial-replaced = The counts vary too much for a binomial law, so Poisson’s is used for
    { $territories }.
binomial-refuted = The binomial law ruled out a count that then happened, so it has no log score for
    { $territories }.
not-geometric = p and k max belong to the geometric law, and are undefined under the others.
not-fixed = χ² and the p-values test a law that is the same every year, and are undefined under the
    adaptive method.
probabilities-cut = The table of probabilities gives at most { $count } counts a month, round its
    mean.

## Conclusions

forecast-total = Expect about { $mean } { $mean ->
        [one] fault
       *[other] faults
    } { $place } in { $year }: from { $low } to { $high }, with { $confidence } confidence.
forecast-total-unsure = For { $year }, { $law } gives about { $mean } { $mean ->
        [one] fault
       *[other] faults
    } { $place }: from { $low } to { $high }.
forecast-silence = Do not rely on this: a part of the log seems to be missing, and was counted as
    free of faults.
forecast-rises = Do not rely on this: the history has a rising trend, which the law ignores.
forecast-falls = Do not rely on this: the history has a falling trend, which the law ignores.
forecast-varies = The interval is too narrow: the years vary more than the law allows.
forecast-missed = Do not rely on the interval: tried on past years, it held the total in only
    { $inside } of { $count }.
forecast-nominal = The interval is meant to hold the total in { $confidence } of years, but may do
    so less often: the law takes the means of a short history as exact.
forecast-too-short = { $count ->
        [one] One year of history is
       *[other] { $count } years of history are
    } too little to rely on.
forecast-actual-inside = The year’s actual total, { $total }, was inside the interval.
forecast-actual-above = The year’s actual total, { $total }, was outside the interval: above it.
forecast-actual-below = The year’s actual total, { $total }, was outside the interval: below it.
forecast-already-above = The year is incomplete, but its count so far, { $total }, is already above
    the interval.
forecast-actuals = The actual count was inside its interval in { $inside } of { $count ->
        [one] 1 month
       *[other] { $count } months
    }.
forecast-best-used = The forecast uses { $law }, which did best when tried on past years.
forecast-best-other = The forecast uses { $used }; { $law } did better when tried on past years.
forecast-best-unsafe = The forecast uses { $used }. On past years { $law } did better, but on too
    little evidence to rely on.

advise-auto = The automatic model suits these records better (--set model={ $model }).
advise-care = Do not rely on the intervals of those months.
history-rises = The yearly totals have a rising trend in { $territories }. The law ignores it, so
    the forecast is likely too low. { $advice }
history-falls = The yearly totals have a falling trend in { $territories }. The law ignores it, so
    the forecast is likely too high. { $advice }
years-vary = The yearly totals vary more than { $law } allows in { $territories }, so the year’s
    interval is too narrow. { $advice }
law-misfits = The counts of { $months } { $place } do not fit { $law }. { $advice }
law-beaten = Tried on past years, another model did clearly better than { $law } for
    { $territories }. { $advice }
starts-late = There are no faults { $place } before { $time }, and many from then on. If its log
    starts there, the earlier zeros make the forecast wrong: start it at its first fault
    (--set starts_late={ $name }).
stops-early = There are no faults { $place } after { $time }, and many until then. If its log stops
    there, the later zeros make the forecast too low: end it at its last fault
    (--set stops_early={ $name }).
one-year-history = There is only one year of history for { $territories }. It cannot show how much
    the years vary, and no model can be tried on past years. Add earlier years; ten or more are
    best.
short-history = There are fewer than ten years of history for { $territories }, so a fixed law’s
    intervals may be too narrow. Add earlier years if you have them.
faultless-months = The history has no fault { $place } in { $months }. The interval is 0 to 0 and k
    max is undefined, but a fault can still happen.
absent-years = These years have no row { $place }, and were taken as not observed: { $years }. If
    they had no faults, add them with 0, or the forecast is too high.
absent-months = { $count ->
        [one] 1 month has no row { $place }, and was
       *[other] { $count } months have no row { $place }, and were
    } taken as not observed. If they had no faults, add them with 0, or the forecast is too high.
long-silence = The log has nothing between { $first } and { $last }, and all those months count as
    free of faults. Check this date’s year.
