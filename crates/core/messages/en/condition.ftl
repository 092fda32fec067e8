## Cable condition

analysis-condition = Cable condition
question-condition = What do we do with this cable?

example-condition-cables = Tests of 72 cables (synthetic)
    .help = Made-up measurements. The thresholds are only illustrative: limits are each utility’s
        own.

input-measurements = Measurements
    .help = A row for each cable, with its known class if any, and a column for each measurement.
input-rules = Rules
    .help = Your limits. Each gives a verdict when a measurement is above or below a threshold.

word-above = above
word-below = below
word-normal = normal
word-unknown = unknown
word-watch = watch
word-test_further = test further
word-withdraw = withdraw
word-divergence = divergence
word-j1 = J1
word-j2 = J2
word-j3 = J3

field-class = Known class
field-test = Test
field-direction = Above or below
field-threshold = Threshold
field-above = Above
    .help = A threshold, in place of a direction and a threshold.
field-below = Below
    .help = Likewise.
field-verdict = Verdict
field-advice = Advice
field-cables = Cables
field-to_repair_or_withdraw = To repair or withdraw
field-to_test_further = To test further
field-to_watch = To watch
field-unknown = Verdict unknown
    .help = Nothing was found, but a measurement is missing.
field-rule = Rule that decided
field-missing = Not measured
field-feature = Measurement
field-features = Measurements
field-divergence = Divergence
    .help = How far apart the classes lie. Greater is better.
field-j1 = J1
field-j2 = J2
field-j3 = J3
field-condition-p_value = Test, p
    .help = Below 0.05, the classes’ means differ by more than chance would explain.
field-size = Measurements in the set
field-criterion = Best by
field-value = Value

result-verdicts = Verdicts
    .help = The worst first.
result-findings = Every finding
    .help = Each test that is not normal, for each cable.
result-features = How telling each measurement is
    .help = A greater divergence or J tells the classes apart better. The p allows for the number of
        measurements tried. “Significant” also allows for classes that scatter unequally.
result-subsets = The best sets of measurements
    .help = The best on these cables. The divergence, J2 and J3 grow with any added measurement,
        even a useless one, and will be lower on other cables.
result-outliers = Outliers left out
    .help = Beyond 3σ of their own class. They still count in the verdicts.

features-unranked = The measurements could not be ranked.

chart-verdicts = Cables by verdict
chart-features = How well each measurement tells the classes apart
legend-means-differ = The means differ
legend-may-be-chance = May be chance

formula-verdict = Each test gives the worst verdict of its broken rules, and a cable the worst of
    its tests. A value equal to a threshold does not break it. A missing measurement is unknown,
    never normal.
formula-divergence = The divergence of two classes is ½·tr(Σ₁⁻¹Σ₂ + Σ₂⁻¹Σ₁ − 2I) + ½·(μ₁ − μ₂)ᵀ(Σ₁⁻¹
    + Σ₂⁻¹)(μ₁ − μ₂); of more, its mean over pairs, weighted by their sizes.
formula-scatter = On standardised measurements, with Sw the covariance within classes and Sm = Sw +
    that between them: J1 = tr Sm / tr Sw, J2 = det Sm / det Sw, J3 = tr(Sw⁻¹·Sm).
assume-normal-classes = Within each class, the measurements are normally distributed.
assume-own-limits = The verdicts are only as good as the rules. The example’s thresholds are
    illustrative: use your utility’s own.

no-measurements = There is no column of measurements. Add one for each, such as insulation
    resistance.
no-classes-or-rules = There is nothing to judge by. Fill in the known classes, or add a table of
    rules.
unknown-measurement = There is no column of measurements “{ $name }”. { $hint }
too-many-rules = There can be at most { $most } rules. Remove some.
classes-unusable = Ranking needs from 2 to { $classes } classes of two cables or more, and at most
    { $features } measurements. The classes here are: { $names }.
outlier-dropped = The value { $value } for “{ $id }” is over three standard deviations from the mean
    of its class, and was left out of the ranking.
feature-constant = “{ $name }” is constant within a class, or has too few values there, so it cannot
    be ranked.
feature-dependent = In the class “{ $class }”, “{ $name }” follows from { $others }, so no set holds
    them all. Remove one of them.
feature-sparse = “{ $name }” is missing for half the cables or more, so it is ranked alone and not
    in sets.
subsets-from-complete-rows = Sets are compared on the { $count } of { $total } cables that have
    every measurement, which support sets of up to { $most }.

## Conclusions

some-urgent = Repair or withdraw { $count ->
        [one] 1 cable
       *[other] { $count } cables
    }: { $names }.
none-urgent = By these rules, no cable needs repair or withdrawal.
may-be-urgent = Repair or withdrawal cannot be ruled out for { $names }: take the missing
    measurements.
other-verdicts = Further tests are needed for { $further } { $further ->
        [one] cable
       *[other] cables
    }, and a closer watch for { $watch }.{ $unknown ->
        [0] {""}
       *[other] {" "}For { $unknown }, the verdict is unknown for want of a measurement.
    }
only-normal-rules = Every rule for “{ $name }” has the verdict “normal”, so no value of it can fail.
    Write the limit that is broken, with a worse verdict.
feature-best = The most telling measurement is “{ $name }”. These differ between the known classes
    by more than chance: { $names }.
feature-among-best = “{ $name }” tells the classes apart, but these cables do not show that it does
    so better than { $rivals }. The measurements that differ between the classes by more than
    chance: { $names }.
features-doubtful = The classes’ means seem to differ in { $names }, but a small or widely scattered
    class could explain that.
no-feature-tells = No measurement’s mean clearly differs between the classes.
small-classes = A class has fewer than { $least } cables, which is too few to rely on the ranking.
sets-by-luck = With so few cables, the best sets of measurements may be best by luck. Choosing among
    these needs about { $least } cables in each class.
subsets-greedy = With so many measurements, each set is the best smaller one with one more, and may
    not be the best of all.
