package fixture

import "unsafe"

func fieldLeadsToItsStruct() {
	var p pair
	*(*int)(unsafe.Add(unsafe.Pointer(&p.b), -8)) = 1
	see(p.a) // aliased: p.a
}
