## Single-line diagrams

# A hover text that also carries a symbol and notes.
annotated = { $detail }

sign-source = Source
sign-load = Load
sign-busbar = Busbar
sign-breaker = Breaker, closed
sign-open-breaker = Breaker, open
sign-disconnector = Disconnector, closed
sign-open-disconnector = Disconnector, open
sign-transformer = Transformer
sign-element = Line or other element
sign-open-element = Element, switched off
sign-one-way = One way
sign-crossing = Crossing, not joined
sign-closed = { $name }, closed
sign-open = { $name }, open

## A substation

chart-scheme = The scheme, by each element’s blame for losing “{ $target }”
chart-scheme-hours = The scheme, by each element’s share in the hours that “{ $target }” is without
    supply
legend-over = over { $value }
legend-less = less
hover-part = { $name }: to blame in { $share } of failures
hover-part-hours = { $name }: has a part in { $share } of the hours
note-group = { $needed } of { $units } needed
note-open = open
scheme-not-drawn = A scheme is drawn only up to { $nodes } nodes and { $elements } elements.

## A network of components

chart-network = The network, as calculated
chart-network-series = The network, as calculated: all in series, since the table gives no nodes
legend-has-standby = Has a standby route
legend-no-standby = No standby route
legend-rebuilt = Rebuilt
legend-not-rebuilt = Left as it is
hover-has-standby = { $name }: if it alone fails, every consumer still has a route to the source
hover-no-standby = { $name }: its failure alone cuts a consumer off
note-capacity = up to { $kw } kW
note-new-capacity = then { $kw } kW
note-peak = peak { $kw } kW
note-no-standby = no standby
note-rebuilt = rebuilt in year { $year }

## The state graph

chart-graph = State graph
chart-graph-components = State graph: × marks what has failed
note-all-working = all working
note-failed = × { $name }
rates-on-arrows = The numbers on the arrows are transition rates, a year.
rates-on-hover = On a screen, point near an arrow’s head to see its rate.
note-rates = { $name }: failure → { $failure }, repair ← { $repair } a year
hover-state = State { $state }; probability { $probability }
hover-transition = { $from } → { $to }: { $rate } a year
