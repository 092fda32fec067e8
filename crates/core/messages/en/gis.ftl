## From the layers of a GIS to tables
