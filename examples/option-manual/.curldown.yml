output-dir: man
manuals:
  options:
    version: 2.4.0
    library: libtide
    protocols: [HTTP, SSH]
    oldest-version: 2.0.0
