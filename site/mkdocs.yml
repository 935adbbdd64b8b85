theme:
  name: mkdocs        # or: material
  highlightjs: false  # the default theme would load it from another host
  font: false         # as Material would its fonts
use_directory_urls: true
markdown_extensions:
  - attr_list
extra_css:
  - theme/runcards.css
extra_javascript:
  - theme/runcards.js
