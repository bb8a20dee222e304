package shop

type Plan struct{ Rate int }

var free, team = Plan{0}, Plan{12}

func Price(kind string, seats int) int {
	var plan *Plan
	switch kind {
	case "free":
		plan = &free
	case "team":
		plan = &team
	}
	if seats < 1 {
		seats = 1
	}
	return seats * plan.Rate
}
