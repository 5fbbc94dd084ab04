site_name: pytest-randgraph
site_description: Find the bug in a graph algorithm, and get the smallest graph that shows it
strict: true
validation:
  anchors: warn
  omitted_files: warn
  unrecognized_links: warn

theme:
  name: material
  font: false
  features: [content.code.copy, navigation.sections]

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc: {permalink: true, toc_depth: 3}

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            # Some methods are bound by assignment, which only a real import can follow.
            force_inspection: true
            docstring_section_style: list
            docstring_options: {warn_missing_types: false}
            filters: ["!^_", "^__call__$"]
            heading_level: 2
            members_order: source
            merge_init_into_class: true
            separate_signature: true
            show_root_heading: true
            show_root_full_path: false
            show_source: false

nav:
  - Start: index.md
  - Tutorial: tutorial.md
  - How to:
      - Test a library: how-to/library.md
      - Sweep a whole library: how-to/sweep.md
      - Test an application: how-to/application.md
      - Test a graph that changes: how-to/changing-graphs.md
      - Test a contest solution: how-to/contest.md
      - Run in CI: how-to/ci.md
  - Reference:
      - reference/search.md
      - reference/verify.md
      - reference/strategies.md
      - reference/fixtures.md
      - reference/extremes.md
      - reference/exhaustive.md
      - reference/shrinking.md
      - reference/programs.md
      - reference/graph.md
      - reference/pictures.md
      - reference/generators.md
      - reference/statistics.md
      - reference/files.md
      - reference/command.md
      - reference/stability.md
  - API:
      - api/top-level.md
      - api/strategies.md
      - api/verify.md
      - api/extremes.md
      - api/generators.md
      - api/exhaustive.md
      - api/statistics.md
  - Appendix:
      - appendix/search.md
      - appendix/bug-finding.md
      - appendix/library-faults.md
      - appendix/large-inputs.md
      - appendix/checkers.md
      - appendix/programs.md
      - appendix/planted.md
      - appendix/speed.md
      - appendix/papers.md
  - Contributing: contributing.md
