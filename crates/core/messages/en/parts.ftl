## Which file or sheet is which table

skipped-twin = { $file } looks like the table “{ $label }” too, and was left out in favour of { $first }.
    If it is the right one, choose it (--as "{ $name }={ $table }").
skipped-doubtful = { $file } was left out. It has some columns of the table “{ $label }”, but nothing
    shows that it is that table. If it is, say so (--as "{ $name }={ $table }").
skipped-copy = { $file } was left out, because most of its rows are in { $first } too. If they are
    different data, choose the same table for both (--as).
repeated-table = Both { $first } and { $file } could be the same table, and their columns differ. Leave
    one out, or choose the same table for both to join them (--as "{ $name }=ignore").
taken-by-headers = { $file } was taken for this table by its headers alone. If it is something else,
    leave it out (--as "{ $name }=ignore").
joined-files = { $count } files or sheets were joined into this table: { $files }.
joined-too-large = With { $file }, the joined table would pass the limit of { $rows } rows or
    { $columns } columns. Leave some files out.
row-in-two-files = This row is in an earlier file too, and is counted twice. If it is one record, delete
    it from one of them.
guessed-column = { $column } was read as { $key }, by what its cells hold.
guessed-column-of-two = { $column } was read as { $key }, by what its cells hold. { $other } could be
    that too. If it is, say so (--column).
column-by-header = The column “{ $header }”
column-by-number = Column { $number }
in-file = { $file }: { $message }
no-such-part = There is no file or sheet “{ $name }”, only { $names }.

## Why, in the preview of an import

reason-directed = You chose this.
reason-name = Known by its name.
reason-headers = Known by its columns.
reason-alone = Its columns are not known, but it is the only table.
reason-network = Read as a network.
reason-skipped = You left it out.
reason-hidden = A hidden sheet.
reason-unrelated = It is like none of this analysis’s tables.
reason-beside-network = The network does not use it.
reason-doubtful = Some of its columns fit a table, but it could be something else.
reason-outranked = Another is taken for its table: { $first }.
reason-tied = { $first } could be the same table. Choose between them.
reason-copy = Most of its rows are in { $first } too.
