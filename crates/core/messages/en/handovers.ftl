## From an outage log to the other analyses

calibrate-to-log = Calibrate the network model to these records
forecast-from-log = Forecast faults from this log
carried-to-feeder = For calibration, the log gives a SAIFI of { $saifi } and a SAIDI of { $saidi }
    min, { $count ->
        [1] for the whole year { $years }
       *[other] the means of the whole years { $years }
    }. They count unplanned outages of over { $minutes } min, major event days included. { $detail }
carried-for-network = They are for the network as a whole.
carried-to-feeder-each = For calibration, the log gives figures { $count ->
        [1] for the whole year { $years }
       *[other] that are the means of the whole years { $years }
    }. They count unplanned outages of over { $minutes } min, major event days included. { $detail }
    A feeder of the network takes its own only if it has the same name as in the log.
carried-by-feeder = They are for the whole log and for each of its feeders ({ $count } in all).
carried-by-named-feeder = They are for the whole log and, without the few rows that name no feeder,
    for each of its feeders ({ $count } in all).
carried-unnamed = They are for the network as a whole, because rows that name no feeder hold
    { $share } of the interruptions or of their minutes.
carried-to-forecast = The forecast takes the log’s unplanned events of over { $minutes } min from
    { $first } on ({ $count } in all). Each counts once, in however many steps supply was restored.
log-lacks-whole-year = The log holds no whole year, so it gives no yearly figures to calibrate a
    network model to.
log-straddles-years = The log holds twelve months in a row but no whole year, so it gives no yearly
    figures to calibrate a network model to. Let the year start in month { $month }
    (--set year_starts={ $month }).
result-outages-recorded = Records for calibration
    .help = Each feeder’s yearly means over the log’s whole years. This is the table of records that
        the feeder and placement analyses take.
field-skip_other_feeders = Leave out the records of other feeders
    .help = For a table of records that covers more than this network. If it names none of this
        network’s feeders, the whole study’s recorded SAIFI and SAIDI are used.
records-of-other-feeders = The network has no feeders of these names, so their records are left out:
    { $others }.
records-match-no-feeder = None of the recorded feeders ({ $others }) is in this network, which has:
    { $names }. So it is calibrated to the overall SAIFI and SAIDI, which may not be its own. To use
    a feeder’s own records, give it the same name in both.
