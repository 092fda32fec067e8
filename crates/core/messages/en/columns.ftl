## Columns that are not used

doubtful-column = “{ $header }” is ignored. { $why } If it is { $key }, say so (--column).
unused-column = “{ $header }” is ignored, and this table has no column for it. { $why } Change the rows to allow for it,
    or mark the column as ignored (--column HEADER=ignore).
looks-like-count = It looks like a count or a weight, and without it every row counts once.
looks-like-rate = It looks like a rate, and the result does not depend on it.
looks-like-unit = It looks like the unit of another column, which is now read without it.
looks-like-status = It looks like a status, and without it every row counts, whatever its status.
looks-declared = Its name or unit is not known, so its values are not in the result.
looks-new = The version that saved this study did not use it, so its values are not in the result.
count-as-category = “{ $header }” looks like a count, but is read as a category, and every row counts once. Give each
    item its own row, or ignore the column (--column).

## Units

units-by-row = “{ $header }” was read in the units that “{ $units }” gives for each row.
fix-use-as-unit = Read the units from it
empty-unit = This row gives no unit for { $key }. Write one of: { $units }.
foreign-unit = “{ $text }” is in no unit that { $key } can be read in. Use one of: { $units }.
contrary-unit = The header “{ $header }” says { $named }, but the column is set to be read as { $used }. If the header is
    right, choose its unit (--column).
contrary-row-unit = This row gives the unit “{ $text }”, but “{ $header }” has a unit of its own, which was used. If the
    row is right, take the unit out of that header.
unread-unit = In “{ $header }”, “{ $text }” is not understood as a unit of this column, so the numbers were read
    unchanged, as { $used }. If that is wrong, convert them, or choose their unit (--column).
year-or-hour = In “{ $header }”, “год” was read as the Russian for a year. If it means hours, write “годин” or “h”.
unit-sec = seconds
unit-weeks = weeks
unit-per_day = per day
unit-per_month = per month
unit-per_100_years = per 100 years
unit-per_1000_years = per 1000 years
unit-per_million_hours = per million hours
unit-per_100mi_year = per 100 miles a year
unit-per_1000km_year = per 1000 km a year
unit-per_kft_year = per 1000 feet a year
unit-per_m_year = per metre a year
unit-per_km_hour = per km an hour

## Cells and rows

spreadsheet-error = “{ $text }” is a spreadsheet’s error, not a value. Mend the formula, type the value, or empty the cell.
not-a-share = “{ $text }” is a percentage, but { $key } is not a share. Write the number itself; in a workbook, take the
    per cent format off the cell.
doubtful-total = This row was left out as a total, because of “{ $text }”, but it is not the sum of the other rows. If it
    is data, give it another name; if not, delete it.
total-as-data = This row was read as data although it says “{ $text }”, since its numbers are too small for sums. If it
    is a total, delete it.

