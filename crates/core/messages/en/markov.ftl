## State probabilities

analysis-markov = State probabilities
question-markov = How often can the supply carry its load?

example-markov-city = City cable ring, one crew (synthetic)
    .help = A made-up 10 kV ring with three consumer substations and a reserve that cannot carry
        them all at the peak.
example-markov-standby = Two transformers, as transitions (synthetic)
    .help = A made-up chain with overhauls and a common-cause failure.
example-markov-sixteen_before = 16 states, before reconstruction (published)
    .help = The rates are chosen only to give the published table’s ratios; they are not typical of
        cables.
example-markov-sixteen_after = 16 states, after reconstruction (published)
    .help = The published table’s 0.898631 for the first state is a misprint of 0.998631.

input-components = Components
    .help = Cables and breakers that fail and are repaired. With “From” and “To” left empty, they
        are taken to be in series.
input-consumers = Consumers
    .help = Where load is drawn, in the order in which it is served.
input-load = Load curve
    .help = Levels of load and how long each lasts. Each consumer follows it, scaled to its own
        peak.
input-transitions = Transitions
    .help = Any Markov chain, state by state, in place of components.
input-states = States
    .help = For a chain of transitions: which states are up, and what each can carry.

settings-system = System
settings-course = Course in time
settings-voltage = Voltage limits

word-hour = hour
word-year = year
word-day = day
word-minute = minute
word-second = second
word-load = the whole load

field-capacity_kw = Capacity
    .unit = kW
    .help = Left empty, unlimited.
field-drop_pu_per_mw = Voltage drop
    .unit = per unit per MW
    .help = For each MW that it carries: 0.01 is 1%. The load curve’s voltage is then the source’s.
field-rate = Rate
    .help = Per hour, or per the time unit of the settings.
field-state = State
field-up = System works
field-hours = Duration
    .unit = h
field-voltage_pu = Voltage
    .unit = per unit
field-peak_kw = Peak load
    .unit = kW
field-crews = Repair crews
    .help = Left empty, enough for all. Crews take failed components in table order.
field-source = Source node
    .help = For components with “From” and “To”. Left empty, it is found from the network and shown.
field-time_unit = Rates are per
    .help = For the transitions table.
field-time = Time
    .unit = h
    .help = Gives the probabilities this long after the start, and ends the chart there.
field-initial = Initial state
    .help = A state’s number or name. Left empty, the first.
field-voltage_min_pu = Lowest voltage
    .unit = per unit
    .help = Load at a lower one counts as not served.
field-voltage_max_pu = Highest voltage
    .unit = per unit
    .help = Load at a higher one counts as not served.

field-states = States
field-availability = Availability
    .help = The share of time, in the long run, in which every consumer has a path to the source.
field-unavailability = Unavailability
field-outages_per_year = Outages
    .unit = a year
field-years_between_outages = Mean time between outages
    .unit = years
field-down_h = Without supply
    .unit = h a year
    .help = The average over many years, most of which may have no outage.
field-down_min = { field-down_h }
    .unit = min a year
    .help = { field-down_h.help }
field-mean_outage_h = Mean length of an outage
    .unit = h
field-mttf_h = Mean time to the first outage
    .unit = h
    .help = Counted from the initial state. It is also called the mean time to failure.
field-markov-mttf_years = { field-mttf_h }
    .unit = years
    .help = { field-mttf_h.help }
field-quality = Quality of functioning kₑ
    .help = The share of time in which this consumer’s whole load is carried with the voltage in
        limits.
field-energy_share = Share of energy served
figure-markov-quality = kₑ of the worst-served consumer
    .help = The share of time in which its whole load is carried with the voltage in limits.
figure-markov-energy_share = Energy served to all consumers together
figure-markov-worst_energy_share = Energy served to the worst-served consumer
figure-markov-mean_quality = Mean kₑ of all consumers
    .help = Weighted by their peaks.
field-unavailability_at_time = Unavailability at the given time
field-probability_at_time = Probability at the given time
field-failed = Failed
field-markov-failed = Components that have failed
    .help = All the others work.
field-unserved_h = Short of supply
    .unit = h a year
    .help = The time in which the whole load cannot be carried with the voltage in limits.
field-unserved_min = { field-unserved_h }
    .unit = min a year
    .help = { field-unserved_h.help }
figure-markov-unserved_h = Worst-served consumer is short of supply
    .unit = h a year
    .help = { field-unserved_h.help }
figure-markov-unserved_min = { figure-markov-unserved_h }
    .unit = min a year
    .help = { field-unserved_h.help }
field-quality_gain = Gain in kₑ
field-gain_h = Shortage avoided
    .unit = h a year
field-time_h = Time
    .unit = h

result-states = State probabilities
result-consumers = Consumers
result-influence = Influence of each component
    .help = What the worst-served consumer would gain if the component never failed.
result-course = Course in time

state-all-working = 1: all working
state-failed = { $state }: { $count ->
        [1] failure
       *[other] failures
    } of { $failed }

chart-states = Probability of each state
chart-likeliest = The { $count } likeliest states
chart-availability = Availability in time
chart-unavailability = Unavailability in time
chart-load = Load against the capacity of the likeliest states
chart-influence = Gain if a component never failed
legend-up = Up
legend-down = Down
legend-load = Load
axis-share-of-time = Share of the time, %
mark-steady = Steady state
mark-capacity = { $kw } kW, { $share } of the time

formula-steady = Steady state: pQ = 0 with Σp = 1. For independent components, the product of
    μ/(λ+μ) for each that works and λ/(λ+μ) for each that has failed, where μ = 1 / repair time.
formula-in-time = In time: p(t) = p(0)·exp(Qt). For one component, μ/(λ+μ) + λ/(λ+μ)·exp(−(λ+μ)t).
formula-outages = Outages a year = 8,760 × Σ p(i)·q(i→j) from up states to down states. Mean
    outage = unavailability / that frequency.
formula-quality = A consumer’s kₑ = Σ p(j) × the share of time in which state j carries its load and
    the voltage is in limits. Its share of energy is the same sum weighted by load, and is the lower
    where shortfalls come at the peaks.
assume-constant-rates = Failure and repair rates are constant, and do not depend on the load.
assume-series = The components are in series: any failure is an outage.
assume-network = Components carry power either way, and any reserve takes over at once. Consumers
    are served in table order, each wholly or not at all.
assume-enough-crews = Every failed component is under repair at once.
assume-crews = { $count ->
        [one] One crew repairs the first failed component
       *[other] { $count } crews repair the first failed components
    } in table order.
assume-state-numbers = A state’s number is 1 + Σ 2^i over its failed components, where i counts the
    rows of the table from 0.
assume-initial = The system starts in state “{ $state }”.
assume-load-curve = All consumers follow the load curve at once, whatever the state.
assume-drops = A consumer’s voltage is the source’s (1 per unit, unless the load curve gives it)
    less the drops on the way. All working routes are closed and share the load. A consumer is not
    served if that would leave it, or one served before it, with too low a voltage.
assume-no-load-curve = With no load curve, a consumer’s kₑ is its availability.
assume-rate-unit = Rates are per { $unit }.
assume-up-by-capacity = No state is marked as up, so each is up unless its capacity is 0.

too-many-components = { $count } components are more than the { $most } that can be solved in this
    way. The limits are 52 in series, 16 in a network and 14 with limited crews. Merge components
    that are in series.
too-many-consumers = A study can have at most { $most } consumers. Merge some.
half-wired = Other components have both ends, and this one does not. Fill in “From” and “To” for
    all, or for none.
no-supply-node = It is not clear which node is the source. Name one of { $nodes } in the setting
    “Source node”.
inferred-supply-node = The source was taken to be “{ $node }”.
no-consumers = It is not clear where load is drawn. List those nodes in the table “Consumers”.
inferred-consumers = With no table “Consumers”, load was taken to be drawn at the ends: { $nodes }.
cut-off-component = “{ $node }” has no path to the source “{ $source }” even when everything works.
    Check the names of its nodes.
not-a-state-number = “{ $text }” is not a state of these components. Give a number from 1 to
    { $most }.
unknown-state = There is no state “{ $name }”. { $hint }
voltage-limits-crossed = The lowest voltage is above the highest. Swap them.
empty-load-curve = The load curve has no load. Give at least one level above 0 that lasts some time.
states-unused = The table “States” is for a chain of transitions, and is not used with components.
crews-unused = Crews are for components, and are not used with a chain of transitions.
capacities-unused = Capacities count only against a load curve. Add the table “Load curve” to use
    them.
drops-unused = Voltage drops count only against a load curve, so kₑ ignores them. Add the table
    “Load curve” to use them.
self-transition = A transition from a state to itself changes nothing, and was left out.
no-up-states = Nothing says in which states the system works, so availability and the figures that
    follow from it are undefined. Add the table “States”, and mark the states that are up.
no-recurring-outages = Outages do not recur in the long run, so their mean duration is undefined.
starts-down = The initial state is down, so the time to failure is 0.
mttf-unsolved = The time to failure could not be found: the chain is too large to solve directly,
    and iteration did not converge.
chain-unsolved = This chain is too large to solve directly, and iteration did not converge on it.
    Merge states that behave alike.
course-too-long = The course in time could not be followed so far on a chain this large with rates
    this far apart. Give a shorter time.
states-cut = The table lists the { $listed } likeliest of { $count } states.

## Conclusions

markov-available = On average, an outage comes { $often } and lasts { $length }. The supply is
    available { $share } of the time.
markov-until-failure = On average, the first outage comes after { $time }. Outages do not recur: in
    the long run the system works with a chance of { $share }.
markov-without-outages = Outages do not recur: in the long run the system works with a chance of
    { $share }.
markov-quality = The whole load is carried { $share } of the time, and supply falls short for
    { $time } a year.
markov-worst-quality = The worst-served consumer, “{ $node }”, has its whole load { $share } of the
    time, and is short of supply for { $time } a year.
markov-energy = That consumer gets { $own } of its energy, and all consumers together get { $all }
    of theirs.
markov-likeliest = The likeliest state is “{ $state }”, { $share } of the time.
peak-above-capacity = Even with nothing failed, a peak of { $peak } kW overloads { $names }, with a
    capacity of { $capacity } kW in all. Check the peaks, the capacities and their units.
absorbing-state = “{ $state }” is an absorbing state: nothing leads out of it, so the system stays
    there for good. If it is repaired, add that transition. If not, go by the time to failure and
    the course in time.
closed-states = Once among { $states }, the system never returns to { $left }. If it should, add
    that transition.
unreachable-states = From “{ $initial }” nothing leads to { $states }, so { $count ->
        [one] its probability is
       *[other] their probabilities are
    } 0. Add the missing transition, or check the spelling.
may-never-fail = The system may never fail, so its mean time to failure is undefined.
