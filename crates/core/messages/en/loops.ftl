## Loops and islands
