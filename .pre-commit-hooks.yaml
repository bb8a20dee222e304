- id: flowvet
  name: flowvet
  description: Find dead stores, uninitialized reads and other dataflow mistakes in Go
  # The hook starts at the top of the repository, wherever its modules are.
  entry: flowvet -recursive
  language: golang
  # A commit that only deletes a file, or changes go.mod, can bring a finding too.
  always_run: true
  # flowvet reads whole packages, and a change can bring a finding to an importer.
  pass_filenames: false
