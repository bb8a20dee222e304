// Package lengths has tests of a length that are about a slice in another shape.
package lengths

import (
	"encoding/binary"
	"log"
	"strings"
)

func afterCut(words []string) string {
	if len(words) < 2 {
		return ""
	}
	words = words[1:]
	return words[1] // want `bounds: lets that through, and line \d+ makes it shorter`
}

func enoughForCut(words []string) string {
	if len(words) < 3 {
		return ""
	}
	words = words[1:]
	return words[1]
}

func afterConversion(text string) byte {
	if len(text) < 2 {
		return 0
	}
	data := []byte(text)
	return data[2] // want `bounds: when len\(text\) is 2`
}

func offByOneConverted(names []string, i uint16, wanted bool) string {
	if len(names) < int(i) {
		return ""
	}
	if wanted {
		return names[i] // want `bounds: len\(names\) equals int\(i\)`
	}
	return ""
}

type record interface {
	Len() int
	Grow()
}

func repeatedLength(data []byte, r record) []byte {
	if len(data) < r.Len() {
		log.Print("short")
	}
	return data[r.Len():] // want `bounds: when len\(data\) is r.Len\(\) - 1`
}

func changedLength(data []byte, r record) []byte {
	if len(data) < r.Len() {
		r.Grow()
	}
	return data[r.Len():]
}

func withOffset(fields []string, wide bool) string {
	if len(fields) < 2 {
		return ""
	}
	base := 0
	if wide {
		base = 1
	}
	return fields[base+3] // want `bounds: when len\(fields\) is 2`
}

func kindOf(packet []byte) byte { return packet[0] }

func calleeNeedsOne(packet []byte) byte {
	if len(packet) < 4 {
		return 0
	}
	return kindOf(packet[4:]) // want `bounds: packet\[0\] in kindOf`
}

func modelNeedsFour(packet []byte) (uint16, uint32) {
	if len(packet) < 4 {
		return 0, 0
	}
	kind := binary.BigEndian.Uint16(packet)
	return kind, binary.BigEndian.Uint32(packet[2:]) // want `bounds: when len\(packet\) is 4`
}

func lengthForCapacity(names []string) []*string {
	all := make([]*string, len(names)) // want `bounds: probably meant as a capacity`
	for i := range names {
		all = append(all, &names[i])
	}
	return all
}

func filledBothWays(names []string) []string {
	all := make([]string, len(names))
	for i, name := range names {
		all = append(all, name)
		all[i] = name
	}
	return all
}

func secondPart(line string) string {
	parts := strings.SplitN(line, "=", 2)
	return parts[0] + parts[1] // suspect `bounds: SplitN on line \d+ may give fewer parts`
}

func separatorFound(line string) string {
	if !strings.Contains(line, "=") {
		return ""
	}
	return strings.Split(line, "=")[1]
}

func prefixCut(header string) string {
	if header == "" {
		return ""
	}
	return header[len("Bearer "):] // suspect `bounds: when len\(header\) is 1`
}
