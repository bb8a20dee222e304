// No Go code lives here. This file keeps the folder, and the Go files that npm
// packages bring, out of flowvet's module: its ./... and its release archive.
module github.com/flowvet/flowvet/editors/vscode

go 1.26.0

ignore node_modules
