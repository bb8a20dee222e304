package fixture

// Each comment gives the operations of see's argument, and what it depends on.

func arithmetic(a, b int, x, y float64) {
	see(a)       // expr: 0 {a}
	see(a*b + a) // expr: 2 {a b}
	see(int8(a)) // expr: 0 {a}
	see(a < b)   // expr: 1 {a b} opposite a >= b
	see(a >= b)  // expr: 1 {a b} opposite a < b
	see(x < y)   // expr: 1 {x y}
	see(x >= y)  // expr: 1 {x y}
	see(x == y)  // expr: 1 {x y} opposite y != x
	see(y != x)  // expr: 1 {x y} opposite x == y
}

func storage(p pair, q *pair, a [2]int, s []int, m map[int]int, text string, i int) {
	see(p.a)      // expr: 0 {p.a}
	see(q.a)      // expr: 0 {q} memory
	see(a[i])     // expr: 0 {a i}
	see(s[i])     // expr: 0 {i s} memory
	see(m[i])     // expr: 0 {i m} memory
	see(text[i])  // expr: 0 {i text}
	see(text[i:]) // expr: 0 {i text}
	see(len(s))   // expr: 0 {s}
	see(len(m))   // expr: 0 {m} memory
	keep(&i)
	see(i) // expr: 0 {i} memory
}

func calls(text string, bytes []byte, s []int, c chan int) {
	see(upper(text) + "!") // expr: 2 {text} costly
	see(sum(s))            // expr: 1 {s} memory
	see(string(bytes))     // expr: 0 {bytes} memory
	see([]byte(text))
	see(fresh())
	see(number())
	see(len(c))
	see(<-c)
}
