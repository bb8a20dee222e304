package fixture

func open(string)
func shut(string)

// "some" and "all" are what is open on some path and on all paths to see. "later" is what every path will shut.
func files() {
	open("a")
	see(0) // some: {a stdin} | all: {a stdin} | later: {a}
	if flip() {
		open("b")
		shut("stdin")
	}
	for flip() {
		see(0) // some: {a b c stdin} | all: {a} | later: {a}
		open("c")
	}
	shut("a")
	see(0) // some: {b c stdin} | all: {} | later: {}
}
