## From the layers of a GIS to tables

gis-summary = Imported: sections { $sections } ({ $length } km), devices { $devices }, loads { $loads }, ties { $ties },
    sources { $sources }. Check these against what you know of the network.
gis-beside-network = { $file } was not read, since the network comes from another file. Give one network at a time.

gis-reason-lines = It is a layer of lines.
gis-reason-doubtful = Neither its name nor its attributes say what its points are.
gis-doubtful-layer = { $layer } was left out, with its points ({ $count }): neither its name nor its attributes say what they
    are. Take it for loads, devices or sources, or leave it out for good (--as "{ $name }=loads").
gis-no-such-role = { $layer } is a layer, and can only be one of these: { $roles }.
gis-no-lines = No layer has lines, so there is no network. Give the layer of lines with the others.
gis-mixed-frames = { $first } and { $other } are in different coordinate systems, and cannot be laid on one map. Export all
    the layers in the same one, with their .prj files.
gis-off-the-map = { $layer }: the coordinates of “{ $name }” are too large for any map. Correct or delete it in the GIS.

gis-unused-columns = { $layer }: these attributes were not used: { $headers }.
gis-suspect-column = { $layer }: the attribute “{ $header }” was not used, but looks as if it would change the result. Say
    what it is, or that it is to be ignored (--column "{ $header }={ $key }").
gis-unknown-meaning = { $layer } has no column “{ $meaning }”, or not in that unit. It can have: { $keys }.
gis-unknown-values = { $layer }: these values of “{ $header }” are not known: { $values }. { $taken } Say what each stands
    for: { $choices } (--value "{ $header }:{ $value }={ $choice }").
gis-taken-closed = They were taken for closed.
gis-taken-empty = They were taken for empty cells.
gis-values-in-vain = Values are given for “{ $header }”, but no layer uses that attribute. Say which column it is
    (--column "{ $header }=device").
gis-kindless-devices = { $layer }: nothing says what kind of device these are, so they neither clear nor isolate a fault:
    { $names }. Choose the attribute that holds the kind (--column HEADER=device).
gis-all-closed = { $layer } has no attribute for open and closed, so all its devices were taken for closed. If it has one,
    choose it (--column HEADER=status).

gis-taken-for-metres = The unit of the coordinates is not known, and was taken for metres. Check the total length, and give
    the unit if it is another (--length-unit).
gis-length-in-degrees = { $layer }: “{ $header }” is in degrees, which is no length, so the lines were measured on the map.
gis-length-unit = { $layer }: “{ $header }” names no unit. By the lines’ shapes, it was read in { $unit }.
gis-length-unclear = { $layer }: “{ $header }” names no unit, and fits the lines’ shapes in none, so they were measured on the
    map. To use it, give its unit (--length-unit).
gis-length-differs = { $layer }: the lengths in “{ $header }” were used, but are typically { $times } times those on the map.
    Check their unit, or ignore the attribute to measure the lines on the map.
gis-length-lacking = { $layer }: these lines have no usable length of their own, and were given that of their shape, or 0 if
    they have none: { $names }.

gis-connectivity = { $pieces ->
        [one] 1 piece
       *[other] { $pieces } pieces
    } and { $loops ->
        [0] no loops
        [one] 1 loop
       *[other] { $loops } loops
    }
gis-joined-without-ids = The lines were joined by their geometry, which gives { $geometry }. If they have node ids, choose
    those attributes (--column HEADER=from --column HEADER=to).
gis-joined-by-ids = The lines were joined by their node ids, which give { $ids }. Their geometry gives { $geometry }
    (--join geometry).
gis-joined-by-geometry = The lines were joined by their geometry, which gives { $geometry }. Their node ids give { $ids }
    (--join ids).
gis-no-ids = The lines cannot be joined by node ids, since none has both. Choose the attributes that hold them
    (--column HEADER=from --column HEADER=to).
gis-drawn-twice = Lines drawn twice, in whole or in part, were counted once. That left out { $length } km from { $count } of
    them: { $names }. If they are separate circuits, give them node ids or different feeder names.
gis-shapeless-lines = These lines have no shape, or start where they end, and were left out: { $names }.
gis-gaps = Separate pieces were joined where a line ends on or near another, or shares a vertex with it. Such places:
    { $count }; the widest gap is { $widest } m.
gis-metres-away = { $name } ({ $metres } m)
gis-wide-gaps = These lines stop short of another piece, and were joined to it: { $names }. If a gap is real, lower the
    tolerance (--tolerance METRES).
gis-touching = These lines end at another line, but were not joined to it, since that would close a loop: { $names }. If the
    loop is open elsewhere, mark the open device there.
gis-far-points = These points are far from any line, and were attached to the nearest: { $names }. Check that no line is missing.
gis-unattached = Points that are too far from any line, or name no node of one, were left out, { $count } in all: { $names }.
    Move them in the GIS, add the missing lines, or raise the tolerance (--tolerance METRES).
gis-device-at-junction = These devices stand on a junction, a crossing or another device, so their section is a guess:
    { $names }. A fuse was put on the shortest branch and another closed device before the junction; at a crossing, the nearer
    line was taken; of two in one place, the more capable
    was kept. Check them in the tables, or move each along its line in the GIS.
gis-loose-ties = Open points that do not join two nodes with supply were left out, { $count } in all: { $names }. If one
    leads to a neighbouring feeder, add it to the ties.
gis-ties-outside = These ties have only one end on a line with supply, and were taken to bring supply from outside: { $names }.
    Remove any that does not.
gis-open-lines = The { $length } km of open lines is dead, and is not in the length.
gis-unfed = No source reaches a part of the map, which was left out: pieces { $pieces } ({ $length } km), loads { $loads }. It
    holds { $names }. If it has supply, add its source or raise the tolerance (--source, --tolerance METRES).

gis-no-source = No source is marked. Show where each feeder starts, by its position or its node, or add a layer named
    “sources” (--source-at { $position } or --source "{ $node }", for one end of the network).
gis-unknown-source = The source “{ $name }” is no node or point of these layers. Correct its name, or give its position
    (--source-at X,Y).
gis-stray-source = No line is near the source at { $position }. Give the longitude first, and then the latitude.
gis-nothing-fed = No closed line leaves a source. Check where the sources are, and which lines are open.

gis-no-loads = The map has lines but no loads, and the indices need customers. Add a layer or a table of loads, or for a
    first look put one customer at the end of each branch (--loads-at-ends).
gis-loads-at-ends = One customer was put at the end of each branch, { $count } in all. That is a guess, and so are the
    indices until the table of loads has the true numbers.
gis-one-customer = The layers give no number of customers for { $count } of the loads, so each counts as one. If an attribute
    holds it, choose that (--column HEADER=customers).
gis-table-extended = The rows that the layers give were added after those of this table.
