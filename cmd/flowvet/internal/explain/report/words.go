package report

import (
	"slices"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"
)

// List joins words as "a, b and c".
func List(words []string) string {
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " and " + words[last]
}

// Lines words some line numbers, as "line 9" or "lines 9, 12 and 15".
func Lines(numbers []int) string {
	var words []string
	for _, n := range slices.Compact(slices.Sorted(slices.Values(numbers))) {
		words = append(words, strconv.Itoa(n))
	}
	if len(words) == 1 {
		return "line " + words[0]
	}
	return "lines " + List(words)
}

// Clip shortens text to so many columns.
func Clip(text string, columns int) string {
	if uniseg.StringWidth(text) <= columns {
		return text
	}
	end := 0
	for graphemes := uniseg.NewGraphemes(text); graphemes.Next(); {
		if columns -= graphemes.Width(); columns < 1 {
			break
		}
		_, end = graphemes.Positions()
	}
	return text[:end] + "…"
}

func pad(text string, columns int) string {
	return text + strings.Repeat(" ", max(columns-uniseg.StringWidth(text), 0))
}

// wrap joins items with commas, in lines of about so many columns.
func wrap(items []string, columns int) []string {
	if len(items) == 0 {
		return []string{"(none)"}
	}
	lines := []string{items[0]}
	for _, item := range items[1:] {
		if last := &lines[len(lines)-1]; len(*last)+len(item)+2 <= columns {
			*last += ", " + item
		} else {
			*last += ","
			lines = append(lines, item)
		}
	}
	return lines
}

// changes returns what a row adds and removes, each with its sign.
func (r RowFacts) changes() (signed []string) {
	for _, fact := range r.Added {
		signed = append(signed, "+"+operand(fact))
	}
	for _, fact := range r.Removed {
		signed = append(signed, "-"+operand(fact))
	}
	return signed
}

// operand keeps a sign from looking like part of an expression.
func operand(fact string) string {
	if strings.ContainsAny(fact, " +-") {
		return "(" + fact + ")"
	}
	return fact
}

func blockName(index int) string { return "B" + strconv.Itoa(index) }
