## The frame

language = Language
language-name = English
analyses = Analyses
study-name = The study’s name
undo = Undo (Ctrl+Z)
redo = Redo (Ctrl+Y)
new = New
new-label = New study
new-help = Start an empty study. The open one is kept, under Open.
skip-to-diagram = Skip to the diagram
skip-to-result = Skip to the result
skip-to-table = Skip to the table
to-inputs = Inputs
fold-inputs = Hide the inputs
unfold-inputs = Show the inputs
open = Open
save = Save
save-help = Download the study as a project file (Ctrl+S)
save-file = Save as a file
share = Share
export = Export
close = Close
dismiss = Dismiss
cancel = Cancel
add = Add
run = Run
stays-here = Your data stays on this machine.
works-offline = Ready to work offline.
offline-preparing = Preparing for use offline…
offline-failed = Not ready for use offline: the app’s files could not be stored.
offline-unsupported = This browser cannot keep this site for use offline.
single-file = Download as one file
single-file-help = The whole app in one HTML file, which runs by double-click with no network.
version = Version { $version }, build { $build }
update-ready = A new version of gridrel is ready. Your work is kept when you update.
update-now = Update now
unknown-address = The address ends in “#{ $fragment }”, which is neither an analysis nor a whole link.

## Keeping and opening

kept-saving = Saving…
kept-saved = Saved in this browser
kept-failed = Not autosaved
may-be-evicted = The browser may erase autosaved work. Save a file to keep it.
storage-failed = This browser’s storage is full or blocked, so your work is not autosaved. You can go on; save it as a
    file before you close the tab.
storage-unread = Your autosaved work could not be read from this browser’s storage. It has not been
    changed or deleted. Reload the page to try again.
autosave-unreadable = An autosaved study could not be opened, and is left as it is. { $why }
some-autosaves-damaged = Some autosaved studies are damaged, and are not listed here.
autosave-gone = That study is no longer in this browser’s storage.
autosave-not-deleted = The browser could not delete that study.
open-study-not-remembered = After a reload, this tab may open another of your studies.
language-not-remembered = The browser could not store your choice of language.
saved-as-copy = Another tab has changed this study, so your changes are kept as a separate copy. Both are under Open.
opened-as-new = Opened as a separate study. Your previous one is kept, under Open.
opened-elsewhere = This data does not suit “{ $left }”, so it was opened in “{ $here }”.
return-to-previous = Back to the previous study
merge-into-previous = Put these tables into it
choose-files = Choose files…
choose-folder = Choose a folder…
new-study = New empty study
open-help = Project files, Excel and ODS workbooks, CSV, OpenDSS scripts (several, a folder or a zip), pandapower JSON, and maps: GeoJSON, Shapefile, KML and KMZ.
    You can also drop files anywhere on the page.
recent = Recent studies
examples = Examples
forget-study = Delete “{ $name }”
delete-for-good = Delete for good
this-is-an-example = Example.

## Sharing and exporting

link = Link
share-help = The link holds the whole study. It opens for anybody who has it, and no server sees the data.
copy-link = Copy link
link-copied = The link is copied.
link-not-copied = Select the link and copy it.
link-without-address = This copy knows no public address. Your colleague can paste the link into any gridrel page.
copied = Copied. Paste it into a spreadsheet.
not-copied = The browser did not allow copying. Download the table as CSV instead.
export-report = Report (HTML)
export-report-help = Inputs, assumptions, formulas, results and charts in one file that prints on A4.
export-workbook = Workbook (XLSX)
export-workbook-help = The whole study with its results, a table to a sheet. It opens here again as input.
export-tables = All result tables (CSV)
export-tables-help = The figures and every table, one under another.
export-parts = A single table, a chart or the diagram has its own buttons under it.
export-unready = There is no current result to export. Wait for the calculation, or run it again.
export-refused = The study has errors, so there is no result. The report and the workbook hold its
    input and the messages.
export-crashed = The workbook could not be made, most likely for lack of memory. Export the tables as CSV instead.
copy = Copy
copy-help = Copy the table, for pasting into a spreadsheet
csv-help = Download the table as CSV
svg-help = Download as a vector picture
png-help = Download as a PNG picture
png-failed = The browser could not make a PNG. Download the SVG instead.

## Bringing data in

paste = Paste from Excel…
paste-title = Paste cells or a link
paste-help = Copy a table with its headers from a spreadsheet, or a gridrel link, and press Ctrl+V here.
use-text = Use this
paste-too-large = That would make the table larger than { $rows } rows or { $columns } columns. Nothing was changed.
reading-files = Reading…
reading-crashed = Reading stopped unexpectedly: the file is damaged, or too large for this browser. Your study is unchanged.
module-not-downloaded = The part of gridrel that reads files and searches for plans could not be downloaded.
    Check the network and try again, or reload the page. Your study is unchanged.
file-unread = { $file } could not be read. If it is a folder, use Open, then “Choose a folder”.
files-too-large = Together these files are larger than { $most } MB. Choose only those that are needed.
project-among-files = { $file } is a whole study. Open it by itself, without other files.
reading-refused = This cannot be opened as it is. Your study is unchanged.
reading-one = Read: { $file }
reading-many = The files were read.
reading-left-out = Left out: { $names }
reading-change = Check or change how it was read…
header-in-row = { $count ->
        [0] no header
       *[other] header in row { $count }
    }
read-encoding = Encoding
read-separator = Separator
read-header = Header row
read-header-help = 0 if the table has no header
separator-tab = tab
separator-semicolon = semicolon
separator-comma = comma
separator-bar = vertical bar
master-file = Start from
guess-customers = Share out customers by load
guess-fuses = Put a fuse on every lateral

## The preview of an import

preview-title = Check how your data is read
preview-analysis = Analysis
goes-elsewhere = It will open in another analysis than “{ $open }”.
preview-parts = Files and sheets
preview-part = The chosen file or sheet
part-table = What “{ $name }” is taken for
part-network = Network
part-unreadable = unreadable
part-left-out = left out
count-of-rows = { $count ->
        [one] 1 row
       *[other] { $count } rows
    }
column-unit = The unit of column { $number }
length-unit = Lengths without a unit are in
unit-not-chosen = not chosen
take-part-as = Use “{ $name }” as “{ $table }”
preview-messages = About the whole import
preview-ready = The data can be calculated.
preview-joins-study = This joins the open study, which keeps its settings and these tables: { $tables }.
preview-new-study = Start a new study instead
preview-no-result = No result yet. Use the buttons by the errors, or open the study and correct its cells.
preview-replaces-edits = Opening replaces the edits that you have made to these tables since. Undo
    brings them back.

## The grid and the settings

input-tables = Input tables
read-as = What each column is read as
column-meaning = What column { $number } is read as
not-used = not used
column-of-units = units
unit-by-row = unit in each row
cell-label = { $header }, row { $row }
add-input = Add…
add-input-label = Add a column or a table
add-column = A column to this table
add-table = A table
example-damage-help = These costs come from old Canadian surveys, and only show the form of the table.
    They cover homes, trade, industry and public bodies. Give the price of a kWh in the same money as the costs.
insert-row = Insert row
delete-rows = Delete rows
clear-table = Clear
template = Template
template-help = Download this table’s headers as CSV, to fill in
detected = as detected
decimal-mark = Decimal mark
decimal-point = point: 1,234.5
decimal-comma = comma: 1 234,5
date-order = Dates
day-first = day first
month-first = month first
presets = Presets
remove-setting = Remove the unknown setting “{ $key }”

## The goal of a placement

seek-count = The best places for a number of devices
seek-target = The cheapest way to the SAIDI target
seek-budget = The most that a budget can do
seek-value = The plan that pays best
may-buy = What may be bought, and its price
may-buy-help = Installed prices, in any one currency. Those in grey are placeholders, in hryvnias.
price-of = Price: { $what }
buy-recloser = Reclosers
buy-remote = Remote switches
buy-switch = Manual switches
buy-fuse = Fuses
buy-indicator = Fault indicators
buy-automatic_tie = Making a tie automatic
buy-remote_tie = Remote control of a tie
buy-new_tie = New ties
    .help = List each among the ties, with the control “none” and its own price.
buy-rebuild = Rebuilding line, per km
settings-of-search = The search
frontier-keys = Plans by cost. Arrow keys choose a plan, and Enter shows it.
frontier-help = Click a point to see the best plan found for that money.
frontier-enter = Enter shows this plan.
list-of-works = Download the list of works
list-of-works-help = A CSV file for a spreadsheet, by feeder and year.

## Results

calculating = Calculating…
best-so-far = Best so far:
cancelled = The calculation was cancelled.
cancelled-with-best = The search was cancelled. This is the best that it had found.
worker-restarted = The calculation stopped unexpectedly and was restarted. Your input is untouched.
worker-crashed = The calculation stopped unexpectedly twice on this input, from lack of memory or an error in
    gridrel. Your input is untouched.
view-lost = { $label } “{ $value }” is not in the study, so the default is shown.
keep-default-view = Keep the default
stop-skipping = Do not skip
refused = { $count ->
        [one] One thing needs
       *[other] { $count } things need
    } correcting before there is a result
stale = The faded result below is for the last input that could be calculated.
empty-help = Paste cells from a spreadsheet, drop a file here, type into the table, or open an example.
notes = { $count ->
        [one] 1 note
       *[other] { $count } notes
    }
warnings = { $count ->
        [one] 1 warning
       *[other] { $count } warnings
    }
show-dismissed = Show dismissed ({ $count })
answer-more = More
answer-less = Less
more-charts = More charts ({ $count })
how-calculated = How this is calculated
result-tables = Result tables
rows-of = Rows { $first } to { $last } of { $total }
previous-rows = Previous rows
next-rows = Next rows

## The feeder diagram

diagram-keys = Feeder diagram. Arrow keys select a section, Shift and arrows pan, plus and minus zoom, 0 shows the whole.
select-help = Click a section to put a device or a tie on it, or to see who a fault there cuts off.
select-help-proposal = Click a section to see what it costs, or to rule it out.
zoom-in = Zoom in
zoom-out = Zoom out
zoom-whole = Show the whole
find-part = Find a section or node
colour-by = Colour by
colouring-share = Colour by share of SAIDI
colouring-zone = Colour by zone
colouring-saving = Colour by a recloser’s saving
device-here = Device at the supply end
fault-here = Show a fault here
clear-fault = Hide the fault
add-tie = Add a tie…
tie-from = From { $node } to
tie-no-limit = no limit
tie-capacity-everywhere = The capacity holds in every layout.
not-transferred = Not transferred: { $nodes } ({ $count ->
        [one] 1 customer
       *[other] { $count } customers
    }). The reason: { $why }.
tie-with-no-room = { $why } ({ $tie })
tie-control = Control
neighbouring-feeder = a neighbouring feeder
new-layout = New
copy-layout = Duplicate
rename-layout = Rename
delete-layout = Delete
layout-name = The layout’s name
new-layout-name = new layout
copied-layout-name = { $name } (copy)

## Going on in another analysis

carried-over = Carried over into this study. Undo takes it out again.
as-usual = as suits the goal

## What the answer rests on

badge-calibrated = Calibrated to records
badge-partly = Partly calibrated
badge-own = Your own rates and times
badge-placeholders = Placeholder rates and times
records-ask = Last year’s
records-given = Recorded
records-saifi = SAIFI
records-saidi = SAIDI, min
records-open-log = or open an outage log
records-back-to-log = or go back to your outage log
records-which = Which of the log’s feeders is this?
records-which-of = Which of the log’s feeders is “{ $feeder }”?
records-choose = Choose…
records-adopt = These figures are this network’s own
records-by-feeder = By feeder
records-by-feeder-help = Show the table of each feeder’s recorded SAIFI and SAIDI
records-of-feeders = { $count ->
        [one] Records of 1 feeder
       *[other] Records of { $count } feeders
    }
records-use-whole = Use the whole network’s figures
records-clear = Clear the records
records-await-network = Your records are here. Now bring the network that they describe, and it will be
    calibrated to them.
records-await-help = Paste its sections from a spreadsheet, drop its files here, or type into the table.
customers-ask = Customers served in all
customers-by-feeder = or give them by feeder
