package results

func steps(exec func(string) string, find func() (string, error)) {
	reply := exec("GET")
	println(reply)
	reply = exec("SET")
	reply = exec("GET")
	println(reply)

	reply, err := find()
	println(err)
	reply, err = find() // want `the error assigned to err is never read`
	println(reply)

	unchecked := exec("GET") // want `the value assigned to unchecked is never read`
	unchecked = exec("GET")
	println(unchecked)
}

func waits(ticks chan int, name string) {
	name = "-"
	tick := <-ticks
	println(tick, name)
	tick = <-ticks
}

func collectedAndNeverChecked(ticks chan int) {
	var seen []int
	for tick := range ticks {
		seen = append(seen, tick) // want `seen is only appended to`
	}
}

func copiesInVain(got, want int) (n int) {
	n = got // want `the value assigned to n is never read`
	n = want
	return n
}
