## Buttons that mend the input

fix-open = Make “{ $line }” a tie
fix-close = Close “{ $line }”
fix-tie-to-neighbour = It leads to a neighbouring feeder
fix-source = Make “{ $node }” a source
fix-fixed-repair = Use fixed repair times
fix-make-types = Make the table of types
fix-example-damage = Fill in an example: Billinton and others, 1989, in 1987 dollars
fix-accept-limits = Use as the capacity
fix-use-as = Use as “{ $field }”
fix-use-column = Use “{ $header }” as “{ $field }”
fix-ignore = Ignore “{ $header }”
fix-ignore-it = Ignore this column
fix-unit = Read as { $unit }
fix-decimal-point = Decimal point
fix-decimal-comma = Decimal comma
fix-day-first = Day first
fix-month-first = Month first
fix-respell = Change to “{ $name }”
fix-remove = Remove “{ $name }”
fix-skip-rows = Skip { $count ->
        [one] 1 row
       *[other] { $count } rows
    }
fix-skip-bad-rows = Skip bad rows
fix-set = Set “{ $field }” to { $value }
fix-set-too = { $earlier }, and “{ $field }” to { $value }
fix-quoted = “{ $name }”
fix-unset = Clear “{ $field }”
fix-other-measures-untried = Try these too
fix-unknown-highlight = Highlight the first cut
fix-empty-cells = { $count ->
        [1] Empty the cell
       *[other] Empty { $count } cells
    }
fix-empty-rows = { $count ->
        [1] Delete the row
       *[other] Delete { $count } rows
    }
fix-enter = Enter “{ $field }”…
fix-fill-table = Fill in the table “{ $table }”…
fix-fill-column = Fill in the column “{ $field }”…
example-damage-column = source

## Rows that are left out

settings-bad_rows = Rows with errors
field-skip_bad_rows = Skip bad rows
    .help = Calculates without the rows that have errors. They stay in the table, and are counted.
field-skipped_rows = Rows skipped
bad-rows = { $count ->
        [one] One row has an error of its own. Correct it, or calculate without it
       *[other] { $count } rows have errors of their own. Correct them, or calculate without them
    } (--skip-bad-rows).
skipped-row = Skipped: { $why }
skipped-rows = { $count ->
        [one] One row with an error was skipped, and this result leaves it out.
       *[other] { $count } rows with errors were skipped, and this result leaves them out.
    }
skipped-in-vain = { $count ->
        [one] One row with an error was skipped. If the study cannot do without it, correct it.
       *[other] { $count } rows with errors were skipped. If the study cannot do without them, correct them.
    }
no-good-rows = Every row has an error, so skipping them leaves nothing. Check what each column is read as, or correct the
    rows.
