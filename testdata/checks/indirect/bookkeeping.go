package indirect

import "log"

type point struct{ x, y int }

func halfOfASwap(low, high int) int {
	if low > high {
		low, high = high, low
	}
	return low
}

func lastOfLikeBlocks(red, green, blue bool) {
	separator := ""
	if red {
		log.Print(separator, "red")
		separator = ","
	}
	if green {
		log.Print(separator, "green")
		separator = ","
	}
	if blue {
		log.Print(separator, "blue")
		separator = ","
	}
}

func lastBlockDiffers(red, green bool) {
	separator := ""
	if red {
		log.Print(separator, "red")
		separator = ","
	}
	if green {
		log.Print(separator, "green")
		separator = ";" // want `deadstore: separator is never read`
	}
}

func keptInStep(moved map[point]point, next func() point) int {
	at := next()
	if to, ok := moved[at]; ok {
		at.x = to.x
		at.y = to.y
	}
	return at.x
}

type parcel struct{ label, buffer []byte }

func resetAfterUse(parcels <-chan parcel, recycle func([]byte)) []byte {
	p := <-parcels
	recycle(p.buffer)
	p.buffer = nil
	return p.label
}

func resetOfACopy(parcels []parcel, recycle func([]byte)) {
	for _, p := range parcels {
		recycle(p.buffer)
		p.buffer = nil // want `deadstore: p.buffer`
	}
}

func filledLiteralIsLost(x int, flat bool) point {
	p := point{x: x} // want `deadstore: p is never read`
	if flat {
		p = point{y: 1}
	} else {
		p = point{y: 2}
	}
	return p
}
