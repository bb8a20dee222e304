package user

import "example.com/user/lib"

func F(a, b int) (n int) {
	lib.Old()
	lib.Old() //flowvet:ignore retired it is meant
	n = a
	n = b
	return n
}
