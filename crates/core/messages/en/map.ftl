## The map

input-routes = Routes
    .help = The course of each section or tie that bends, for the map alone. Its ends are in the
        table “Map”.
field-route = Route
    .help = Its points, east then north, such as LINESTRING (30.51 50.45, 30.52 50.46, 30.54 50.46).
settings-map = Map
field-coordinate_unit = Unit of the coordinates
    .help = With it, the map has a scale bar. Degrees are longitude and latitude.
word-degrees = degrees
word-m = metres
word-ft = feet
not-degrees = These coordinates are too large to be longitude and latitude, so the map has no scale.
    Choose their real unit.
stray-route = There is no section or tie “{ $name }”, so its route is not used.
route-not-line = The route of “{ $name }” is not one line of two points or more, so it is drawn
    straight. Write it like LINESTRING (30.51 50.45, 30.52 50.46).
route-bad-point = In the route of “{ $name }”, “{ $point }” is not a point, so the line is drawn
    straight. Write east and north with decimal points and a space between them, and a comma between
    points.
route-astray = The route of “{ $name }” lies far from its nodes, so it is drawn straight. Check that
    it gives east before north, in the same unit as the table “Map”.
scale-metres = { $length } m
scale-km = { $length } km
colouring-faults = Colour by expected faults a year
colouring-faults_per_km = Colour by faults per km a year
heading-fault-map = Expected faults a year
legend-faults = Expected faults a year on the whole section:
legend-faults-per-km = Expected faults per km a year:
legend-no-faults = none
legend-no-length = none, or no length
legend-one-rate = { $value }, the same throughout
hover-faults = { $about }. Expected faults a year: { $faults }

## Checking the layers of a GIS

survey-title = Map of the layers
survey-keys = Map of the layers. The arrow keys move among the ends of the lines, Enter puts the
    source there, and plus and minus zoom.
survey-ask-source = Click the source on the map: the place where the feeder is supplied.
survey-ask-more = Pieces with no source: { $count }. Click the source of each, or it is left out.
survey-move-source = Zoom in to check each source. Another click on its piece moves it.
survey-forget-sources = Remove my sources
survey-source-nodes = Sources by node id
survey-source-nodes-help = Put a semicolon between two ids.
survey-pieces = Each colour is one piece.
survey-source = source
survey-loop = loop
survey-unattached = points far from any line: { $count }
survey-join = Join the lines
survey-join-best = in the better way
survey-join-taken = in the better way (now { $way })
survey-by-ids = by node ids
survey-by-geometry = by geometry
survey-counts = { $way } (pieces: { $pieces }, loops: { $loops })
survey-no-ids = To join by node ids, choose the columns “From” and “To”.
survey-tolerance = Close gaps between pieces up to, m
survey-loads-at-ends = The layers have no loads. Put one customer at the end of each branch
survey-values = What the values of “{ $header }” mean
survey-value = What “{ $value }” in “{ $header }” means
survey-value-unknown = not chosen
survey-open = open
survey-closed = closed
role-sections = Lines
role-devices = Devices
role-loads = Loads
role-sources = Sources
role-ties = Ties
export-geojson = Map for a GIS (GeoJSON)
export-geojson-help = The lines, devices and loads with their results, and a plan’s works. It opens
    here again as input.
export-kml = Map for Google Earth or a phone (KML)
export-kml-help = The same in folders. It needs coordinates in degrees.
export-map-crashed = The map could not be written, most likely for lack of memory. Export the tables as CSV,
    or fewer feeders at a time.
dropped-folder-unread = The folder has too many files, or some cannot be read. Drop only the files
    that you need.
