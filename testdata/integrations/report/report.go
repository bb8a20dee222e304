// Package report has one finding, and a second if facts about halt get lost.
package report

import "example.com/shop/halt"

func Total(known bool, find func() *int) int {
	var total *int
	if known {
		total = find()
	} else {
		halt.Now()
	}
	return *total
}

func Latest(next func() int) int {
	n := next()
	n = next()
	return n
}
