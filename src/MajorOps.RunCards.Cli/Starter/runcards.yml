# yaml-language-server: $schema=schemas/settings.schema.json
siteName: Run cards

# Gives each page an edit link. The file's path is added at the end.
# editUrl: https://git.example/your-org/run-cards/edit/main/

# The hosted site, for a link from every page of the static one.
# serverUrl: https://runcards.corp.example

# On a server, an alert's incident pages the teams that are due, from this level up. Remove it to page only by hand.
dispatch:
  pageFrom: Box2

# Who to call when lookup is not sure of any card.
# fallbackAgency: service-desk

# Your own words for things. Lookup reads each as all the others on its line.
# synonyms:
#   service desk: [the hub, first line]

# A card that nobody has changed or reviewed for longer than this is stale.
staleAfterDays: 90

# Any finding's severity: off, warning or error.
# rules:
#   RC2001: error   # a stale card fails the check
