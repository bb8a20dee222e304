// Package lib has types that its importers cannot name.
package lib

type secret struct{ N int }

func Secret() secret { return secret{} }

type Outer struct{ secret }

const Limit = 7
