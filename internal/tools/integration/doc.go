// Package integration tests flowvet inside the real programs that host it, with
// the set-ups that docs/integrations.md shows. The tests need the build tag
// "integration", and the programs that .ci/run installs.
package integration
