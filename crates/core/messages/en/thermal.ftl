## Thermal ageing

analysis-thermal = Thermal ageing
question-thermal = How long will the insulation last under its load?

example-thermal-measured = A day of measured currents (synthetic)
    .help = A made-up winter day on a paper-insulated cable rated for 240 A.
example-thermal-paper = Paper insulation, from the load’s spread
    .help = There are no measurements: the rating is 1.5 times the mean current, which varies by
        25%.

input-thermal-load = Measured currents
    .help = Optional. Currents in their order in time. Each lasts an hour, unless “Duration” says
        otherwise.

settings-load = Load and rating
settings-questions = Wanted life and age
settings-insulation = Insulation

field-current_a = Current
    .unit = A
field-beta = Margin β
    .help = How many standard deviations the rating lies above the mean current. It is not needed
        with measured currents.
field-variation = Variation ξ
    .help = The current’s standard deviation over its mean. It is not needed with measured currents.
field-rated_a = Rated current
    .unit = A
    .help = What the cable may carry for a long time. It is needed with measured currents.
field-rated_rise_k = Rise at rated current
    .unit = K
field-ageing_per_k = Ageing γ
    .unit = per K
    .help = Each kelvin shortens the life by about this share.
field-unheated_life_years = Life without load
    .unit = years
field-time_constant_h = Thermal time constant
    .unit = h
field-target_life_years = Wanted life
    .unit = years
field-thermal-age_years = Age
    .unit = years
    .help = Gives the wear-out failure rate at this age.
field-thermal-cables = Cables
    .help = Their names in the study that the wear-out rate is to go to, separated by commas.
field-fluctuating_life_years = Life under a randomly varying load
    .unit = years
    .help = For one cable whose current goes up and down at random, with this mean and spread. It is
        the answer when there are no measured currents.
field-thermal-mean_life_years = Fleet at steady loads: mean life
    .unit = years
    .help = For comparison. In this published model each cable keeps one current for life, so no
        cable has peaks.
field-thermal-b10_years = Fleet at steady loads: age by which one in ten fails
    .unit = years
field-thermal-hazard_per_year = Wear-out failures of a cable
    .unit = a year
    .help = At the given age, in a fleet at steady loads.
field-profile_life_years = Life under the measured load
    .unit = years
    .help = This is the answer, since the measured currents hold the real peaks, which do most of
        the wear.
field-life_sd_years = Fleet at steady loads: standard deviation of life
    .unit = years
field-rule_life_years = Fleet at steady loads: mean life by the published rule
    .unit = years
field-rating_ratio = Rated over mean current
field-target_beta = Fleet at steady loads: β needed
field-target_rating_ratio = Fleet at steady loads: rating needed
    .unit = × mean current
field-target_rated_a = Fleet at steady loads: rating needed
    .unit = A
field-profile_target_rated_a = Rating needed for the wanted life
    .unit = A
field-fluctuating_target_beta = Randomly varying load: β needed
field-fluctuating_target_rating_ratio = Randomly varying load: rating needed
    .unit = × mean current
field-fluctuating_target_rated_a = Randomly varying load: rating needed
    .unit = A
field-mean_current_a = Mean current
    .unit = A
field-hottest_rise_k = Greatest temperature rise
    .unit = K
field-rise_k = Temperature rise
    .unit = K
field-life_used = Share of life used

result-ratings = Life by rating, under each assumption
result-profile = Heating under the measured load

chart-profile = Temperature rise under the measured load
chart-life-by-rating = Life of the insulation against the cable’s rating
chart-life-by-beta = Fleet at steady loads: mean life against the margin
chart-rise-density = Spread of the temperature rise
chart-life-density = Fleet at steady loads: spread of life
chart-thermal-hazard = Fleet at steady loads: failure rate against age
axis-density = Probability density
axis-life = Life, years
legend-variation = ξ = { $value }
legend-this-cable = This cable

formula-thermal-life = The rating is I(r) = I(m)·(1 + βξ), the rise θ = θ(r)·(I/I(r))², and the life
    A·exp(−γθ). With a = γθ(r)/(1 + βξ)², the mean life at steady loads is A·exp(−a/(1 + 2aξ²)) /
    √(1 + 2aξ²).
formula-thermal-fluctuating = Under a fluctuating load wear adds up, and the life is A·√(1 −
    2aξ²)·exp(−a/(1 − 2aξ²)), while 2aξ² < 1.
formula-thermal-rule = The published rule for paper insulation: mean life ≈ (45ξ + 8.5)·β + 60ξ + 13
    years.
formula-thermal-step = After a step in current, θ(t) = θ(r)·(I/I(r))²·(1 − exp(−t/τ)) +
    θ(0)·exp(−t/τ).
assume-normal-current = Where only its mean and spread are used, the current is taken as normally
    distributed. The surroundings keep one temperature.
assume-measured-load = The answer follows the measured currents, since they hold the real peaks. The
    other lives use only the currents’ mean and spread, and are for comparison.
assume-varying-load = The answer is for one cable whose load goes up and down, as a real load does,
    so that its peaks do most of the wear.
assume-only-heat = Only heat ages the insulation: moisture, digging and bad joints are left out.
assume-paper = A and γ are fitted to the published rule for paper insulation, and match it within 3%
    for β from 1 to 3 and ξ from 0.2 to 0.3. They do not hold for XLPE.
assume-own-insulation = The insulation’s constants are your own, so the published rule for paper
    need not agree.

rating-far-too-low = The rating is so far below the load that the cable would burn at once. Check
    the currents, the rating and their units.
no-fluctuating-life = The load varies so widely that rare peaks do nearly all the wear, so the life
    under a randomly varying load is undefined (2aξ² ≥ 1).
no-hazard = The failure rate at this age is undefined: no cable lasts so long, or the current does
    not vary.
measured-instead = This setting is not used, since the measured currents give it.
load-needs-rating = Measured currents need the cable’s rated current. Give it in amperes.

## Conclusions

thermal-profile = The insulation lasts about { $years } if the measured load repeats. At its hottest
    it is { $rise } K above its surroundings.
thermal-profile-target = To last { $years } under this load, the cable needs a rating of at least
    { $rating } A.
thermal-target-hot = At that rating the peaks still heat it beyond its rated rise; to stay within
    that too, it needs { $rating } A.
thermal-fluctuating = The insulation lasts about { $years } under a load that varies at random with
    this spread.
thermal-peaks = With this spread, the life of one cable depends on its rarest peaks, and may be very
    short. Give measured currents, or choose a higher rating.
thermal-fleet = For comparison, if each cable of a fleet kept one steady current, with this spread
    between cables, they would last { $mean } on average, and one in ten less than { $b10 }.
thermal-target = To last { $years }, the cable needs a rating of { $rating } times the mean current.
thermal-fleet-target = For a mean life of { $years }, a fleet at steady loads would need a rating of
    { $rating } times the mean current.
thermal-target-overloads = That is below the mean current, so the cable would be overloaded: only
    ageing is counted here, not the limit on its temperature.
thermal-hazard = Among 100 such cables at steady loads, aged { $age }, wear-out adds { $count }
    { $count ->
        [one] failure
       *[other] failures
    } a year.
few-currents = With so few currents ({ $count }), peaks may be missed, and this is only a rough
    guide; give 24 or more.
short-profile = The currents cover only { $hours } h, so this is only a rough guide; give a whole
    day or more.
mean-above-rating = The mean current is above the rating: the cable is overloaded.
rule-out-of-range = The published rule holds for paper insulation with β from 1 to 3 and ξ from 0.2
    to 0.3. This cable is outside that, so the rule’s figure is no check, and is left out where it
    is not positive.
no-variation = The current does not vary, so β means nothing, and every cable lasts equally long.
life-out-of-reach = No rating gives this life: even without load the insulation lasts { $years }.
    Ask for less.
