// Package libraries tests flowvet's built-in models against the real libraries. It is a
// module of its own, so that flowvet's users do not inherit what it requires.
package libraries
