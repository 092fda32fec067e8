## GIS files
