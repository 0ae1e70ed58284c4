project:
  type: website
  output-dir: _docs
  render:
    - "nbs/*.ipynb"
    - "nbs/solver/*.ipynb"
    - "nbs/io/*.ipynb"

website:
  title: dqsync
