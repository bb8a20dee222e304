// Package shop has a plain finding of each check, for every front end to report.
// gopls's own analyzers find nothing in this module.
package shop

import (
	"regexp"
	"slices"
	"strconv"
)

func Span(from, to string) (width int, err error) {
	var lo, hi int
	lo, err = strconv.Atoi(from)
	hi, err = strconv.Atoi(to)
	return hi - lo, err
}

func Price(known bool, find func() *int) int {
	var price *int
	if known {
		price = find()
	}
	return *price
}

func Area(width, height, margin int, show func(string, int)) int {
	größe := width*height + margin
	show("😀 größe", width*height+margin)
	return größe
}

func Merge(sorted, extra []int) []int {
	grew := false
	sorted = append(sorted, extra...)
	if !grew {
		return sorted
	}
	slices.Sort(sorted)
	return sorted
}

func Years(lines []string) (years []string) {
	for _, line := range lines {
		re := regexp.MustCompile(`\b\d{4}\b`)
		years = append(years, re.FindAllString(line, -1)...)
	}
	return years
}

// Scale has a finding only at the strict level.
func Scale(a, b int, pick bool, left, right func(int)) {
	if pick {
		left(a * b)
	} else {
		right(a * b)
	}
}
