## The map

input-routes = Routes
    .help = The course of each section or tie that bends, for the map alone. Its ends are in the table “Map”.
field-route = Route
    .help = Its points, east then north, such as LINESTRING (30.51 50.45, 30.52 50.46, 30.54 50.46).
settings-map = Map
field-coordinate_unit = Unit of the coordinates
    .help = With it, the map has a scale bar. Degrees are longitude and latitude.
word-degrees = degrees
word-m = metres
word-ft = feet
