site_name: calcreport
site_dir: build/manual
use_directory_urls: false
strict: true
hooks: [scripts/manual_hooks.py]
validation:
  omitted_files: warn
  anchors: warn
theme:
  name: readthedocs
  highlightjs: false # it would be fetched from the network
extra_css: [manual.css]
nav:
  - index.md
  - Start:
      - first-note.md
      - browser.md
      - roof.md
      - Your own check: tutorial.md
      - signing.md
      - Schedules and tables: projects.md
  - Designs:
      - site.md
      - Purlins: purlin.md
      - purlin-as-built.md
      - sheeting.md
      - declared.md
      - plank.md
      - section.md
  - Reference:
      - commands.md
      - input.md
      - keys.md
      - catalogues.md
      - markdown.md
      - extending.md
  - Programming:
      - tutorial-python.md
      - python.md
      - Rules: codes.md
      - result.md
      - architecture.md
      - performance.md
  - Evidence:
      - verification.md
      - corrections.md
