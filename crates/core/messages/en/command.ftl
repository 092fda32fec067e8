## The command line

help-about = Power-network reliability calculations. Each analysis’s --help lists its tables and settings.
help-run = Run a project file or a link
help-link = Print a link that holds a whole study
help-usage = Usage:
help-commands = Commands
help-options = Options
help-reading = When a file is misread
help-networks = OpenDSS and pandapower
reference-settings = settings: a table with the columns key and value, or --set
reference-examples = Examples, for --example

option-path = Files, folders of files, or - for standard input
option-study = A NAME.gridrel.json file, or a link in quotes
option-set = Set a setting, in place of the settings table’s value
option-example = Use a built-in example in place of files
option-json = Print one JSON object, on a refusal too
option-out = Also write the result to a file; NAME.gridrel.json writes the study itself
option-table = With --out: only this table (CSV), or this chart (SVG)
option-author = With --out FILE.html: the name on the report
option-report-date = With --out FILE.html: the date on the report, if it is not today (UTC)
option-base = The address of the page that the link opens
option-lang = The language; by default, the locale’s
option-help = Print help
option-version = Print the version
option-column = Read a column as a given one, such as "L=length_km:m", or as "ignore"; @NAME limits it
    to one file or sheet
option-encoding = The encoding of text files, such as windows-1251
option-separator = What stands between the cells of text files
option-header-row = The row that holds the headers; 0 if there is none
option-decimal = The decimal mark, for numbers like 1,234
option-dates = The order of day and month, for dates like 03/04/2024
option-as = Which table a file or a sheet is, or "ignore"; without NAME, every file
option-length-unit = The unit of the lengths that name none
option-skip-bad-rows = Leave out the rows that have errors, and count them
option-open = Make this line a tie, to open a loop; may be repeated
option-limit-ties = Make the limit that the import suggests for each tie its capacity
no-limits-suggested = No tie has a suggested limit that waits to be accepted, so nothing was changed.
    A limit can be typed as the capacity in the table of ties.
option-sheet = Read only this sheet of a workbook; may be repeated
option-master = The OpenDSS file to start from, in a folder or a zip
option-customers-by-load = Where the network gives no customers, count one to a kW
option-fuse-laterals = Put a fuse on every lateral of the network that has no protection
help-gis = Layers of a GIS
option-value = What an attribute’s codes stand for, such as "KIND:22=fuse,19=switch" or "STATE:A=open"; @NAME limits
    it to one layer
option-source = A node or a point where a feeder starts; may be repeated
option-source-at = The same by its position: longitude and latitude, or x and y on a map of unknown projection
option-join = Join the lines by their node ids or by their geometry, and not in the way that does better
option-tolerance = The widest gap that is closed to join two pieces, 25 m by default
option-loads-at-ends = For a map without loads, put one customer at the end of each branch
options-need-map = Some of the options are only for the layers of a GIS, and changed nothing here. In tables, name the
    sources with --set sources=NODE.

call-unknown = “{ $word }” is not a command or an option here.
call-missing = { $word } is missing, or needs a value.
call-bad-value = “{ $value }” will not do for { $word }.
call-wrong = { $word } cannot be used in this way.
call-see-help = See gridrel --help.

no-such-file = There is no file or folder { $file }.
unreadable-file = { $file } could not be read: { $detail }
unwritten-file = { $file } could not be written: { $detail }
out-is-input = { $file } is one of the inputs, and would be lost. Give --out another name.
refused-but-written = What was read has been written to { $file }, where it can be mended and opened again.
no-such-header = No table has the header “{ $header }” that --column names.
no-such-result = The result has no “{ $name }”. It has: { $names }.
project-needs-run = { $file } is a project file. Open it with “gridrel run”.
more-rows-in-json = … and { $count } more; --json and --out give them all.
