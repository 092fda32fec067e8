## Pictures of networks

chart-scheme = The scheme, by each element’s blame for losing { $target }
chart-scheme-hours = The scheme, by each element’s share in the hours that { $target } is without supply
legend-over = over { $value }
legend-less = less
hover-part = { $name }: to blame in { $share } of failures
hover-part-hours = { $name }: has a part in { $share } of the hours
scheme-not-drawn = A scheme is drawn only up to { $nodes } nodes and { $elements } elements.
chart-graph = State graph
hover-state = State { $state }; probability { $probability }
hover-transition = { $from } → { $to }: { $rate } an hour
