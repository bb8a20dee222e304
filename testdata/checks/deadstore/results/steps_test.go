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
