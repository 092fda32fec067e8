## Reading files

pasted-text = The pasted text
empty-file = { $file } is empty. A table needs a header row, and data under it.
file-too-large = { $file } is larger than the limit of { $most } MB, as it is or once unpacked. Split it, or leave out
    what is not needed.
too-many-rows = { $file } has more rows than the limit of { $most }.
too-many-columns = { $file } has more columns in row { $row } than the limit of { $most }.
not-text = { $file } is not a text table or a workbook. Save it as CSV or XLSX.
damaged-text = { $file } has bytes in row { $row } that are not { $encoding }. Save it again as UTF-8, or choose its
    encoding (--encoding).
unknown-encoding = There is no encoding “{ $name }”. Use one such as { $known }.
guessed-encoding = { $file } was read as { $encoding }. If its names look wrong, choose another encoding (--encoding).
open-quote = { $file } has a quotation mark in row { $row } that is never closed, so the rows after it would be lost.
    Remove it or close it.
split-number = This row has more cells than the header. If “{ $text }” is one number, put it in quotes or save the file
    with semicolons; otherwise give every column a header.
title-rows = The header is in this row. { $count ->
        [one] The row above it was
       *[other] The { $count } rows above it were
    } taken for a title.
skipped-file = { $file } is no table of this analysis, and was skipped.
skipped-unreadable = A file was skipped. { $why }
unknown-table = { $file } is none of this analysis’s tables ({ $tables }) by its name or its headers. Give it the
    table’s name, or head its columns as the template does.
no-tables = None of the files is a table of this analysis ({ $tables }). Name a file or a sheet for its table, or head its
    columns as the template does.
no-header = The table has no header row. Say what each column is (--column 1=from).
archive-damaged = { $file } is a damaged or encrypted archive or workbook. Save it again, without a password.
archive-too-many = { $file } holds more files than the limit of { $most }.
workbook-damaged = { $file } could not be read as a workbook ({ $detail }). Save it again as XLSX or CSV, without a password.
too-many-cells = { $file } spans more cells than the limit of { $most } for XLS and ODS. Save it as XLSX or CSV.
sheet-of = { $file }, sheet “{ $sheet }”
no-such-sheet = { $file } has no sheet “{ $name }”, only { $names }.
hidden-sheets = These hidden sheets of { $file } were skipped: { $names }.
number-as-text = “{ $text }” is text in the workbook, and its comma could be a decimal mark or set off thousands. Check how it
    was read, and choose the decimal mark if need be (--decimal).
settings-need-headers = The settings table needs the headers “key” and “value”.
repeated-setting = { $key } is set twice, to different values. Keep one.

## Tables and columns

missing-table = There is no data yet: this analysis needs the table “{ $table }”, with columns such as { $columns }.
rival-tables = The study has both “{ $first }” and “{ $second }”, and either is a whole input. Remove one.
missing-column = No column was recognised as { $key }; the headers are: { $headers }. Add it, or say which column it is
    (--column).
unclear-column = “{ $header }” could be { $a } or { $b }. Put the unit in the header, or say which it is (--column).
repeated-column = Both “{ $first }” and “{ $header }” look like { $key }. Remove one, or mark it as ignored (--column).
outranked-column = “{ $header }” is ignored, because “{ $first }” is already read as { $key }.
unknown-meaning = A column cannot be read as “{ $meaning }”. Ignore it, or read it as one of: { $keys }
    (--column HEADER=ignore).
headless-column = Column { $number } has no header, so it is ignored. Give it one if it matters.
ignored-columns = { $count ->
        [one] This column is
       *[other] These columns are
    } kept but not used: { $headers }.
column-not-numbers = “{ $header }” is not used, since none of its cells is a plain number. If it is a measurement, put
    its unit in the header, and only numbers in the cells.
assumed-unit = “{ $header }” names no unit, so it was read as { $unit }. If that is wrong, put the unit in the header.
converted-unit = “{ $header }” was converted from { $from } to { $to }.
took-thousands = Numbers like 1,234 or 1.234 in this column were read as thousands.
totals-row = This row is a total, and was left out.
repeated-header = This row repeats the header, and was left out.
remark-row = “{ $text }” was taken for a remark, and left out.

## Cells

empty-cell = This cell is empty. Fill in { $key }, or delete the row.
not-a-number = “{ $text }” is not a number. Write it in digits, such as 1.5.
unclear-number = “{ $text }” could be { $small } or { $large }. Choose the decimal mark (--decimal), or write it so
    that it can only be one of them.
negative = { $text } is negative. Give 0 or more.
not-above = { $text } is too small. Give more than { $least }.
too-small = { $text } is too small. Give at least { $least }.
too-large = { $text } is too large to be real. Check the number and its unit.
out-of-range = { $text } is out of range. Give a value from { $least } to { $most }.
not-whole = { $text } is not a whole number. Give a count.
implausible = { $value } { $unit } is implausibly large. If the column is in another unit, put that unit in its header.
not-yes-or-no = “{ $text }” is neither yes nor no. Write yes or no, or leave it empty.
unknown-choice = “{ $text }” is not known here. Write one of: { $choices }.
not-a-date = “{ $text }” is not a date. Write it as 31.12.2024 or 2024-12-31.
unclear-date = In “{ $text }” either number could be the month, and the rest of the column does not settle it. Choose
    the date order (--dates).
not-a-month = “{ $text }” is not a month. Write 1 to 12, or its name.

## Names and settings

repeated-name = “{ $name }” is already the name of an earlier row. Give each row its own.
look-alike-names = “{ $first }” and “{ $second }” look the same but are different names: they differ by Latin and
    Cyrillic letters, the kind of dash, or a mark at the end. If they are one thing, spell them alike.
unknown-node = There is no node “{ $name }”. { $hint }
same-ends = Both ends are at “{ $node }”. Correct one of them.
unknown-setting-near = There is no setting “{ $key }”. Did you mean { $nearest }?
unknown-setting = There is no setting “{ $key }”. Remove it, or name one that this analysis has (--help).
