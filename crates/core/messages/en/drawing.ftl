## Editing through the diagram
