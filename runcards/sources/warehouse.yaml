# The warehouse's scanners report in a format of their own, which warehouse.js reads.
type: transposer
token: ${env:WAREHOUSE_TOKEN}
file: warehouse.js
