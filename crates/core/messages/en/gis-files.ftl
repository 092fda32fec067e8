## Reading GIS files

gis-layer-of = { $file }, layer “{ $layer }”
gis-lines-of = { $layer }, lines
gis-points-of = { $layer }, points
gis-part-of-layer = { $layer }: { $part }
gis-part-sources = the sources
gis-part-loads = the loads
gis-part-devices = the devices
gis-part-others = the other points
gis-damaged = { $file } is damaged, or is not what its name says. Export it from the GIS again.
gis-cut-short = { $file } ends too early, so a part of it is lost. Copy or export it again.
gis-bad-syntax = { $file } is damaged in line { $line }. Correct that line, or export the file again.
gis-too-deep = { $file } is nested deeper than the limit of { $most } levels. Export the layers from the GIS again.
gis-too-much = { $file } goes beyond the limit of { $layers } layers, or of { $cells } attribute values in all files.
    Export only the layers and attributes that are needed.
gis-no-shapes = { $file } has no lines or points: it is empty, or its geometry is. Export the layer again, with its geometry.
gis-polygons-only = { $file } has only polygons, which are not read. A network needs a layer of lines; export
    substations as points.
gis-polygons = { $file }: polygons are not read, and { $count } { $count ->
        [one] was
       *[other] were
    } left out.
gis-empty-geometry = { $file } has features with an empty geometry, by number: { $numbers }. Only node ids can place them.
    Draw them in the GIS, or delete them.
gis-bad-geometry = { $file } has features whose coordinates are damaged or are not numbers, by number: { $numbers }. Only node ids
    can place them. Draw them again in the GIS.
gis-several-points = { $file } has features of several points, by number: { $numbers }. Each was put at its first point.
    If they are separate objects, split them in the GIS.
geojson-other = { $file } is not GeoJSON: it holds no collection of features, feature or geometry. Export the layer as
    GeoJSON, Shapefile or KML.
geojson-bad-feature = Item { $number } of { $file } is not a GeoJSON feature. Delete it, or export the file again.
kml-network-link = { $file } links to other KML files (NetworkLink). Links are never followed, so only the files given were read.
    If a part of the network is missing, save it to a file and add that.
kml-links = { $file } links to icons or pictures. They are not needed, and were not fetched.
shp-missing = { $file } is only a part of a Shapefile: the shapes are in { $shp }. Give all its files together, or in one zip.
shp-without-dbf = { $file } came without { $dbf }, which holds its attributes, so only its shapes were read. Give all the
    Shapefile’s files together, or in one zip.
shp-other-count = { $file } and { $dbf } do not belong together: the number of shapes is { $shapes }, and of rows { $rows }.
    Export the layer again, and keep its files together.
shp-without-prj = { $file } has no readable .prj file, so the unit of its coordinates and its place on the Earth are unknown.
    Add the .prj file, or check the lengths and give their unit (--length-unit).
shp-without-prj-degrees = { $file } has no readable .prj file. Its coordinates look like longitude and latitude, and were
    taken as such. Check the lengths, or add the .prj file.
gis-borrowed-projection = { $file } names no projection that fits its coordinates (a Shapefile does so in its .prj file).
    They lie beside those of { $other }, and were taken to be in the same one.
gis-taken-as-degrees = The coordinates of { $file } look like longitude and latitude, and were taken as such, although the file
    names another system. Check the lengths, or export the layer in WGS 84.
gis-unknown-projection = { $file } is in a coordinate system that gridrel does not know: { $name }. It was read as a plane,
    so check the lengths. To get results in longitude and latitude, export the layer in WGS 84 or UTM.
gis-outside-projection = The coordinates of { $file } lie outside the projection that it names: the zone may be wrong, or X and Y
    swapped. It was read as a plane. Check the lengths, or correct the projection in the GIS.
gis-unknown-datum = The shift from the datum of { $file } to WGS 84 is not known, so on a world map the network may lie some
    hundreds of metres from its true place. To avoid that, export the layer in WGS 84.
gis-not-degrees = { $file } should be in longitude and latitude, but its coordinates are too large for degrees. It was read as
    a plane with an unknown unit. Export it in WGS 84, or check the lengths and give their unit (--length-unit).
gis-out-of-range = { $file } has features with coordinates out of range, by number: { $numbers }. Correct or delete them in the GIS.
gis-swapped = { $file } has latitudes beyond 90°, so its latitude and longitude are swapped. They were read the other way
    round. Check the map.
gis-swapped-layers = { $file } lies far from { $other }, but meets it if latitude and longitude are swapped. Swap them in
    whichever has latitude first (in QGIS, “Swap X and Y coordinates”).
gis-swapped-lengths = In { $file }, the column “{ $header }” matches the lines’ lengths only if latitude and longitude are swapped.
    The map, and any length measured on it, is then wrong. Swap them in the GIS (in QGIS, “Swap X and Y coordinates”).
gis-own-copy = { $file } is a whole study saved by gridrel, and lies beside other layers of lines, so it was left out. To read it,
    open it alone.
gis-own-results = { $file } holds results from gridrel. They were passed over, as were its layers of devices and works:
    the devices are read from the columns of the lines.

## Writing GIS files

gis-export-no-network = Only a feeder or a plan can be saved as GeoJSON or KML. Save this result in another format.
gis-export-no-coordinates = The network has no coordinates, so it cannot be saved as a map. Open it from a GIS file, or give its
    nodes’ coordinates in the table of coordinates.
gis-export-not-degrees = The coordinates are set to be degrees, but some are beyond 180° of longitude or 90° of latitude. Correct them, or
    change their unit (--set coordinate_unit=m).
gis-export-plane = The network’s place on the Earth is not known, so the GeoJSON file has the study’s own coordinates. In the GIS,
    assign their coordinate system to the layer. If they are longitude and latitude, set their unit to degrees
    (--set coordinate_unit=degrees).
gis-export-kml-plane = KML needs longitude and latitude, and the network’s place on the Earth is not known. Save it as GeoJSON, or
    open its layers again in WGS 84. If the coordinates are longitude and latitude already, set their unit to degrees
    (--set coordinate_unit=degrees).
gis-export-unplaced = These sections have an end without coordinates, so they are in the file but not on its map: { $names }.
gis-export-unplaced-works = The works on these sections or ties have no coordinates, so they are in the file but not on its map:
    { $names }.
kml-legend = A line’s colour shows what its faults add to SAIDI, in five equal steps from 0 to { $most } min a year: grey, blue,
    yellow, orange and red. Ties are violet, and a plan’s works are green.
kml-result-control = Control
kml-result-saidi_min = Adds to SAIDI, min a year
kml-result-saidi_share = Share of the lines’ SAIDI
kml-result-faults_per_year = Faults a year
kml-result-zone = Zone
kml-result-interruptions = Interruptions a year
kml-result-outage_h = Hours without supply a year
