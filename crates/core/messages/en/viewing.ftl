## Finding one's way in a network

example-feeder-district = District of 12 feeders (synthetic)
    .help = A made-up district: two substations and a dozen 10 kV feeders with ties between them.
        The rates and times are made up too.

result-outlets = Outgoing lines
    .help = The first section of each line that leaves a source, and the feeder that it belongs to.

symbol-fold = Folded run
fold-label = { $count ->
        [one] 1 section
       *[other] { $count } sections
    }, { $length } km
fold-help = { $run }, with no load, device or branch. Click to open.
go-to-feeder = Go to feeder “{ $feeder }”
legend-share-feeder = A section’s share of this feeder’s SAIDI:
feeders-ranked = Feeders, worst first
feeders-ranked-unit = SAIDI, min a year
all-feeders = All feeders
over-target = above the target
over-target-assumed = above the target on the assumed rates and times
find-no-match = Nothing has that name.
show-on-diagram = Show on the diagram
feeder-heading = Feeder “{ $feeder }”
saidi-of-network = SAIDI of the whole network
figure-of-network = Network { $index }
assume-whole-network = The main figures are for the whole network of { $count } feeders. The table
    of feeders gives each one by itself.
after-plan = { " " }with this plan
feeders-drawn = Feeders drawn here: { $drawn } of { $total }. The page draws any of the others.

## Conclusions

feeders-miss = { $count } of { $total } feeders { $count ->
        [one] is
       *[other] are
    } above { $target }{ $when }. The worst is “{ $feeder }”, at { $saidi } min a year.
feeders-miss-assumed = On the assumed rates and times, { $count } of { $total } feeders would be
    above { $target }{ $when }. The worst would be “{ $feeder }”, at { $saidi } min a year.
feeders-within = None of the { $total } feeders is above { $target }{ $when }. The highest SAIDI is
    { $saidi } min a year, on “{ $feeder }”.
feeders-within-assumed = On the assumed rates and times, the worst of the { $total }
    feeders{ $when } would be “{ $feeder }”, at { $saidi } min a year.
