- id: flowvet
  name: flowvet
  description: Find dead stores, uninitialized reads and other dataflow mistakes in Go
  entry: flowvet
  language: golang
  types: [go]
  # flowvet reads whole packages, and a change can bring a finding to an importer.
  pass_filenames: false
