package lib

// Retired: use New.
func Old() {}

func New() {}
