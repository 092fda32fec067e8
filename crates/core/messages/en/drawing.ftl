## A layout's name, from what it holds

holds-recloser = { $count ->
        [one] { $count } recloser
       *[other] { $count } reclosers
    }
holds-breaker = { $count ->
        [one] { $count } breaker
       *[other] { $count } breakers
    }
holds-remote = { $count ->
        [one] { $count } remote switch
       *[other] { $count } remote switches
    }
holds-switch = { $count ->
        [one] { $count } switch
       *[other] { $count } switches
    }
holds-fuse = { $count ->
        [one] { $count } fuse
       *[other] { $count } fuses
    }
holds-automatic = { $count ->
        [1] auto tie
       *[other] { $count } auto ties
    }
holds-remote_tie = { $count ->
        [1] remote tie
       *[other] { $count } remote ties
    }
holds-manual = { $count ->
        [1] manual tie
       *[other] { $count } manual ties
    }
holds-indicator = { $count ->
        [one] { $count } indicator
       *[other] { $count } indicators
    }
holds-rebuild = { $count ->
        [one] { $count } section rebuilt
       *[other] { $count } sections rebuilt
    }
holds-none = { $count } removed

## The comparison of layouts

field-added_reclosers = New reclosers
field-added_devices = Other new devices
field-added_ties = New or faster ties
field-added_indicators = New indicators
field-added_cost = Cost at your prices
    .help = Empty where something has no price. The line of a new tie counts only if its row gives a
        price.
    .money = { $currency }
field-placeholder_cost = Cost at placeholder prices
    .unit = UAH
    .help = Give your own prices in the settings. The line of a new tie counts only if its row gives
        a price.

## Names for what is drawn

draw-source = Substation
draw-node-letter = P
draw-line-letter = L
draw-tie-word = tie

## The controls on the diagram

draw-start = Draw the first section
draw-start-help = Or draw the feeder here, section by section, from its source.
draw-controls = Controls of the selected part
draw-close = Close the controls
draw-target = Devices and ties go:
draw-to-trial = Into a new layout
draw-to-layout = Into this layout
draw-to-built = Into the network as built
draw-continue = Continue
draw-branch = Branch
draw-split = Split
draw-feeder = New feeder
draw-delete = { $count ->
        [0] Delete section
        [one] Delete with { $count } section beyond it
       *[other] Delete with { $count } sections beyond it
    }
draw-delete-help = With all that lies beyond it, in every layout (Delete)
draw-deleted = { $count ->
        [0] Deleted “{ $name }”, with any loads and ties on it.
        [one] Deleted “{ $name }” and { $count } section beyond it, with any loads and ties on them.
       *[other] Deleted “{ $name }” and { $count } sections beyond it, with any loads and ties on
            them.
    } Undo (Ctrl+Z) brings everything back.
draw-line = Edit the line
draw-title = Section { $name }
draw-share = Its faults cause { $share }% of its feeder’s SAIDI from line faults.
draw-whose-figures = Feeder “{ $name }” is drawn. The figures above, and the changes in SAIDI, are
    the whole network’s.
draw-extend = Continue the line from here
draw-rename = Names…
draw-back = Back
draw-section-name = Section
draw-supply-node = Supply end
draw-far-node = Far end
draw-remove-tie = Remove the tie
draw-keys = Keys: R recloser, F fuse, S switch, I indicator, T tie, C continue, B branch, D split, N
    new feeder, F2 names, Delete. Enter comes here, Esc goes back.
draw-tie-help = Click its other end on the diagram, or name a node or the neighbouring line.
draw-tie-inside = The tie will end at the node “{ $name }”.
draw-tie-outside = “{ $name }” is no node here, so it is taken for a neighbouring line outside the
    study.
draw-tie-leads-outside = It leads to a neighbouring line outside the study, or to a source.
draw-change = { $before } → { $after } min, { $share }
draw-no-change = stays at { $saidi } min
draw-effect = SAIDI { $change }
draw-gain = Against base: SAIDI { $change }
draw-saving = With a recloser here: SAIDI { $change }
draw-needs-customers = Type the customers of a section to get SAIDI.

## Why an edit was not made

draw-gone = “{ $name }” is no longer in the tables.
draw-mend-first = The tables have an error. Mend it or undo it, and then draw on.
draw-would-break = Nothing was changed, because the tables would then have an error. Make this
    change in the tables.
draw-name-taken = Type a name that is not in use yet.
draw-tie-to-itself = A tie needs two different ends.
draw-sum = Several rows add up to this number. Change it in the tables.
draw-not-number = “{ $text }” was not taken. Type a number, 0 or more.
draw-not-whole = “{ $text }” was not taken. Type a whole number, 0 or more.
