## Loops and islands

tangle-loops = { $count ->
        [one] The network has a loop
       *[other] The network has { $count } loops. This is the first
    }
tangle-islands = { $count ->
        [one] Part of the network is joined to no source
       *[other] { $count } parts of the network are joined to no source. This is the first
    }
tangle-loop-help = Open the section that is normally open. It keeps its row, and becomes a tie.
tangle-island-help = Click the node that feeds “{ $node }”, or type its name. A section of zero
    length will join them, and you can give its length in the table.
tangle-partial = Only the nearest part of the network is drawn.
tangle-in-words = The messages, and other ways to correct this
open-here = Open here
open-here-label = Open here: { $section }
join-to = Join to…
join-to-node = Join to { $node }
join-node-name = The node that feeds it
join = Join
join-unknown = There is no node “{ $name }”. Type a name from the table of sections.
join-inside = “{ $name }” is in the island itself. Choose a node outside it.
