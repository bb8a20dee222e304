package lattice_test

import (
	"fmt"

	"github.com/flowvet/flowvet/framework/lattice"
)

func ExamplePowerset() {
	l := lattice.Powerset(8)
	fmt.Println(l.Join(l.Bottom().Set(1), l.Bottom().Set(5)))
	fmt.Println(l.Join(l.Top(), l.Bottom().Set(5)))
	// Output:
	// {1,5} true
	// {0,1,2,3,4,5,6,7} false
}

func ExampleDual() {
	// What holds on both paths: Join is now intersection.
	must := lattice.Dual(lattice.Powerset(4))
	fmt.Println(must.Bottom())
	fmt.Println(must.Join(must.Top().Set(1).Set(2), must.Top().Set(2).Set(3)))
	// Output:
	// {0,1,2,3}
	// {2} true
}

func ExampleFlat() {
	l := lattice.Flat[string]()
	fmt.Println(l.Join(l.Bottom(), lattice.Exactly("a")))
	fmt.Println(l.Join(lattice.Exactly("a"), lattice.Exactly("a")))
	fmt.Println(l.Join(lattice.Exactly("a"), lattice.Exactly("b")))
	// Output:
	// a true
	// a false
	// ⊤ true
}

func ExampleMap() {
	const x, y = 0, 1
	l := lattice.Map(lattice.Flat[int]())
	then := l.Top().With(x, lattice.Exactly(1)).With(y, lattice.Exactly(2))
	otherwise := then.With(y, lattice.Exactly(3))
	after, _ := l.Join(then, otherwise)
	fmt.Println(then, otherwise, after)
	// Output: {0:1 1:2 _:⊤} {0:1 1:3 _:⊤} {0:1 _:⊤}
}

func ExampleLift() {
	l := lattice.Lift(lattice.Flat[int]())
	one := lattice.Lifted[lattice.FlatValue[int]]{Value: lattice.Exactly(1), Reached: true}
	joined, _ := l.Join(l.Bottom(), one)
	fmt.Printf("%+v\n", joined)
	// Output: {Value:1 Reached:true}
}

func ExampleProduct() {
	l := lattice.Product(lattice.Flat[int](), lattice.Powerset(4))
	a, b := l.Bottom(), l.Bottom()
	a.First = lattice.Exactly(7)
	b.Second.Set(2)
	fmt.Println(l.Join(a, b))
	// Output: {7 {2}} true
}

func ExampleSum() {
	type number = lattice.FlatValue[int]
	type text = lattice.FlatValue[string]
	l := lattice.Sum(lattice.Flat[int](), lattice.Flat[string]())
	one := lattice.Left[number, text](lattice.Exactly(1))
	two := lattice.Left[number, text](lattice.Exactly(2))
	word := lattice.Right[number](lattice.Exactly("a"))
	fmt.Println(l.Join(one, two))
	fmt.Println(l.Join(one, word))
	// Output:
	// left(⊤) true
	// ⊤ true
}
