## Networks from other programs

the-network = The imported network
network-in-file = { $file }: { $message }
network-elsewhere = { $file } is a network, which only the feeder analyses read.
several-networks = These are separate networks: { $files }. Give one at a time.
network-without-source = The network has no source in service. Add an external grid, or enable the circuit’s source.
network-without-lines = No closed line or transformer leaves the network’s source. Check the name of the source’s bus.
network-summary = Imported: sections { $sections } ({ $length } km), loads { $loads } ({ $kw } kW), ties { $ties }, sources
    { $sources }. Check these against what you know of the network.
network-skipped = Skipped, since a feeder’s reliability model has no place for them: { $kinds }.
network-unread = These were not read, and may supply, join or load the network: { $kinds }. If they
    do, add them to the tables as ties, sections or loads.
network-dead-part = No source reaches { $names }, so that part was left out: { $length } km, and { $count } of the loads
    ({ $kw } kW). If it should have supply, close its switch or correct a bus’s name.
network-dead-ties = These open points do not join two nodes that have supply, and were left out: { $names }.
network-stubs = These lines are open at one end only, so each stays a live section, with a tie at the open end: { $names }.
network-parallel = Each of these runs beside another line between the same buses, and was joined with it into one section,
    with the length and the faults of both: { $names }.
network-parallel-devices = Each of these runs beside another branch, and only one of the two has a
    protective device: { $names }. It was taken to protect both. If it does not, remove it from the
    table.
network-ties-manual = Open points were taken for ties that are closed by hand.
network-ties-with-length = Open points were taken for ties that are closed by hand. The { $length } km of line in them is
    dead, and is not in the length.
field-suggested_limit_kw = Suggested limit
    .unit = kW
    .help = What the tie’s own line can carry, by an imported file. It is not used until you make it the capacity.
limits-suggested = { $count ->
        [one] One tie has a suggested limit, which is not used: it is taken
       *[other] { $count } ties have a suggested limit, which is not used: they are taken
    } to carry any load. An import suggests √3 × the voltage × the rated current of the tie’s line, at
    a power factor of 0.9. The neighbouring feeder may have less to spare, so check each limit that
    you accept (--limit-ties).
network-one-customer = The file gives no number of customers for { $count } of the loads, so each counts as one. Sharing them
    out by load is a better guess (--customers-by-load).
network-customers-by-load = The file gives no number of customers for { $count } of the loads, so each has one customer to a kW.
network-default-rates = The file gives no fault rate for { $count } of the lines, so the settings’ defaults apply to them.
network-equipment-never-fails = Transformers and reactors without fault data of their own were taken never to fail.
network-unprotected = The file has no protective devices, so every fault trips the whole feeder. A fuse on every lateral is a
    likelier guess (--fuse-laterals).
network-fused = A fuse was put on each lateral that had no protection, { $count } in all.
network-load-as-mean = Each load’s kW was taken for its yearly mean. If they are peaks, ENS is too high.

pandapower-damaged = { $file } is not a whole pandapower network ({ $detail }). Save it again with pandapower.to_json.
pandapower-bad-cell = { $file }: in the pandapower table “{ $table }”, the row with index { $index }
    has no usable { $column }. Correct it there.
pandapower-placeholder-lengths = { $count } of the { $total } lines have a length of exactly 1 km,
    which is what converters write when they know none. Faults are counted by length, so put the
    true lengths in the table.
pandapower-switch-types = Switches of these types were taken for manual switches, which clear no
    faults: { $names }. Give a protective one the type CB, fuse or recloser.
pandapower-unknown-columns = These columns are not pandapower’s own, and were not read: { $names }.
    If they hold fault rates, repair times or customers, put those in the tables.

dss-at = { $file }, line { $line }: { $message }
dss-word-at = { $word } ({ $file }, line { $line })
dss-no-circuit = No circuit is defined in { $files }. Give the master file too, the one with “New
    Circuit”.
dss-which-master = Several files could start the circuit: { $files }. Choose one (--master).
dss-unused = The circuit was read from { $master }, which does not use these files: { $files }.
dss-missing-file = “{ $file }” is not among the files, and part of the circuit may be in it. Give the whole folder, or a zip of it.
dss-missing-library = “{ $file }” is not among the files. By its name it holds no lines or loads, so the circuit was read without it.
dss-missing-coordinates = The coordinates in “{ $file }” are not among the files, so the diagram is laid out without them.
dss-cycle = These files redirect to one another in a cycle: { $files }. Remove one of the redirects.
dss-too-long = The script, with all that it redirects to and repeats, is more than the limit of
    { $most } MB. Give one feeder at a time, or write the circuit out with “Save Circuit”.
dss-no-class = “{ $name }” has no class. Write it as Line.name.
dss-undefined = “{ $name }” is used before it is defined. Check its name, and the order of the files.
dss-defined-twice = These are defined twice, and the second definition was taken for an edit of the
    first: { $names }. If they are separate elements, rename one.
dss-passed-over = These are not defined where the script names them, so what it says of them was
    ignored: { $names }. Check their names, and the order of the files.
dss-bad-value = “{ $value }” will not do for { $property }. Correct it in the script.
dss-continues-copy = The lines that continue these definitions after like= were applied to the copy,
    though OpenDSS applies them to the original: { $names }. Put each definition on one line, so
    that both read it alike.
dss-cut-short = An empty value ends a command, as in OpenDSS, so the rest of the line was ignored
    for: { $names }. Remove the empty value or the extra comma.
dss-unknown-unit = These are not units of length, and were taken for none: { $names }. Write km, m,
    mi, kft or ft.
dss-unknown-option = These are not options that OpenDSS is known to have, so they were ignored:
    { $names }. Check their spelling.
dss-unknown-command = These are not commands that OpenDSS is known to have, so their lines were
    ignored: { $names }. Check their spelling.
dss-unknown-property = These are not properties that OpenDSS is known to have, so they were ignored:
    { $names }. Check their spelling.
dss-not-followed = These could change the circuit or its loads, but were not followed: { $names }.
    Run the script in OpenDSS and open what “Save Circuit” writes, or make the change in the tables.
dss-one-conductor = Only some conductors of these are open, but each was taken to be wholly open:
    { $names }.
dss-left-closed = These devices are said to be open, but OpenDSS leaves them closed, and so they are
    here: { $names }. If one is an open point, end the script with an Open command for its line.
dss-closed-by-control = As in OpenDSS, defining, editing or resetting these devices closes what the
    script had opened: { $names }. Give them state=open if it should stay open.
dss-no-bus = { $name } is not connected to its buses. Give them in the script.
dss-unattached = { $name } is on “{ $target }”, which is not defined. Check that name.
dss-without-unit = { $count } of the lines have no length or no unit for it, so they were given 0 km
    rather than a guess: { $names }. Add length= and units= to them, fill in their lengths in the
    table, or give one unit for all that lack it (--length-unit).
dss-no-lengths = No line has a length or a fault rate, so no faults can be counted: { $names }. Add
    length= and units= to them, or fill in their lengths in the table.
dss-no-units = No line has a unit for its length, so no faults can be counted: { $names }. Add
    units= to them, or give one unit for all (--length-unit).
dss-unit-of-code = { $count } of the lines have no unit of their own, so their line code’s was used: { $names }.
dss-unit-of-user = { $count } of the lines have no unit in the script, so the one that you gave was
    used: { $names }.
dss-connections = { $count } of the lines are switches or mere connections, with no length: { $names }.
dss-partly-rated = { $count } of the elements set only one of faultrate and pctperm, so OpenDSS’s default was used for the other
    (for a line, 0.1 and 20%): { $names }.
dss-rated-by-code = { $count } of the lines have a fault rate only in their line code, where OpenDSS does not use it, and so
    neither was it used here: { $names }. Set it on the lines.
dss-open-by-name = { $count } of the switches end at a bus whose name ends in “_open”, and were taken for ties: { $names }.
dss-open-by-nodes = { $count } of the branches end on nodes of a bus that nothing else uses, such as
    4, 5 and 6, and were taken for ties: { $names }.
dss-far-terminal = { $count } of the devices are on terminal 2, and were put at their section’s supply end, as RelCalc does: { $names }.
dss-disabled = { $count } of the loads and sources are disabled, and were left out: { $names }.
dss-disabled-devices = { $count } of the fuses, reclosers, relays and switch controls are disabled,
    and were left out: { $names }. If they are in service, enable them in the script.
dss-without-size = { $count } of the loads have no size, so they have OpenDSS’s default of 10 kW: { $names }.
dss-scaled = { $count } of the loads were scaled by the script’s LoadMult or its growth to the year
    that it sets: { $names }.
dss-relative-shape = { $count } of the loads have a shape of multipliers, which was not applied:
    { $names }. If its mean is below 1, ENS is too high; put the mean loads in the table.
dss-unread-shape = { $count } of the loads have a shape in actual kW that could not be read, so they
    keep their own kW: { $names }. Give its points at even steps in a list or a text file, or put
    the mean loads in the table.
dss-actual-shape = { $count } of the loads have a shape in actual kW, and were given its mean:
    { $names }.
dss-weighted = { $count } of the loads have a RelWeight, which is not used: every customer counts alike. They are: { $names }.
