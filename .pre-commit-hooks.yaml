- id: plainshape
  name: plainshape scan
  description: Checks each JSON, YAML and TOML file of the repository against its schema.
  entry: plainshape scan
  language: node
  # A changed schema can fail a file that has not changed, so the whole repository is scanned.
  pass_filenames: false
  always_run: true
