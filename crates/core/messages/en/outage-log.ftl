## Reading an outage log

input-log = Outage log
    .help = A row is some customers out for some time. Give each row its end or its duration.
input-served = Customers served
    .help = How many customers each feeder has, for the feeders’ own indices.

field-outages-start = Start
    .help = The date and time, or the date alone if the time has its own column.
field-outages-start_time = Start time
    .help = Only if the date and the time are in two columns.
field-outages-end = End
    .help = The date and time, or the time alone. An earlier time than the start is on the next day.
field-outages-end_time = End time
    .help = Only if the date and the time are in two columns.
field-outages-duration_min = Duration
    .unit = min
    .help = In place of the end. 1:30 is an hour and a half.
field-outages-load_kw = Load cut off
    .unit = kW
    .help = For the energy not supplied.
field-outages-event = Event
    .help = Rows with the same event are the steps of one restoration, and count on the day when it
        began.
field-outages-feeder = Feeder
field-outages-node = Node
    .help = The transformer or load point, for the indices of single customers.
field-outages-cause = Cause
field-outages-class = Class
    .help = Planned with or without notice, another licensee or a consumer, force majeure, other
        persons, a technological fault, or a class of your own.
field-outages-planned = Planned
    .help = Yes or no, or a word such as “planned” or “emergency”. Left empty, the class decides,
        and without one the outage is unplanned.

not-a-moment = “{ $text }” is not a date or a time. Write it as 31.12.2024 14:30 or 2024-12-31
    14:30.
not-a-duration = “{ $text }” is not a duration. Write it as 90, 1:30 or 1 h 30 min.
log-without-ends = The log does not say how long its outages lasted. Add a column with the end or
    the duration, or say which column it is (--column).
log-without-times = These dates have no time of day, so the durations are unknown. Add the times or
    a column of durations, or say which column is { $column } (--column).
start-without-date = The start has a time, { $text }, but no date. Add the date.
outage-without-end = This outage has neither an end nor a duration. Fill in one of them, or delete
    the row.
end-before-start = The end, { $end }, is before the start, { $start }. Correct one of them.
end-on-next-day = The end, { $end }, has no date and is earlier than the start. It was read as on
    the next day, about { $hours } h later. If that is wrong, correct the time.
taken-as-midnight = { $text } has no time of day, so it was read as 00:00.
duration-disagrees = The duration is { $given } min, but from the start to the end is { $between }
    min, which was used. Correct the wrong cell, or clear the end to use the duration.
outage-too-long = This outage would have lasted { $days }. Correct its dates or its duration.
outage-very-long = This outage lasted { $days }, and is counted in full. Check its dates or its
    duration.
repeated-outage = This row equals an earlier one in every cell, and both are counted. If they are
    one record, delete one.
more-than-served = This row has more customers ({ $customers }) than the whole network
    ({ $served }). Correct the row, or the number of customers served.
more-than-feeder-serves = This row has more customers ({ $customers }) than feeder “{ $name }”
    serves ({ $served }). Correct the row, or the table of customers served.
repeated-served = Row { $row } already gives the customers of feeder “{ $name }”. Delete one of the
    rows, or give them different years.
not-planned-or-not = “{ $text }” does not say whether the outage was planned. Write yes or no.
class-disagrees = This cell says “{ $text }”, but the class is “{ $class }”. This cell was used.
    Correct one of them.
planned-cause = The cause “{ $text }” reads like planned work, but nothing marks this row as
    planned. Mark such rows in the column “Planned”, or they are taken as unplanned.
