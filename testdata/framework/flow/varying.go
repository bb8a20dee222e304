package fixture

func array() (a [targetSize]int)

func everyPosition(s []int, m map[int]int, c chan int, p *int, t *pair) int {
	see(s[targetSize:])          // varies: 2
	see(s[1:targetSize:3])       // varies: 2
	see(make([]int, targetSize)) // varies: 2
	see(any(targetSize))         // varies: 2
	see([]byte(targetName))      // varies: ""
	see(max(*p, 1, targetSize))  // varies: 2
	m[targetSize] = 1            // varies: 2
	m[1] = targetSize            // varies: 2
	c <- targetSize              // varies: 2
	*p = targetSize              // varies: 2
	t.a = targetSize             // varies: 2
	go see(targetSize)           // varies: 2
	defer see(targetSize)        // varies: 2
	see(*p << (targetSize + 1))  // varies: 3
	see(len(array()))            // varies: 2
	see(s[portable:])
	*p = 2
	return *p
}

func sameValueBeside(s []int, n int, a *[2][2]int) {
	s[n-2] = targetSize           // varies: 2
	s[max(n, 2)] = n + targetSize // varies: 2
	see(n-2 < targetSize)         // varies: 2
	for range a[n%2] {
	}
}
