package strict

func notEmpty(match []string) string {
	if len(match) == 0 {
		return ""
	}
	return match[1] // want `match\[1\] is out of range when len\(match\) is 1`
}

func escapes(s string) {
	for i := 0; i < len(s); i++ {
		if s[i] == '\\' {
			println(s[i+1]) // want `s\[i \+ 1\] may be out of range when i is len\(s\) - 1`
		}
	}
}

func mayStop(args []string, stop func()) string {
	if len(args) == 0 {
		stop()
	}
	return args[0] // want `args\[0\] is out of range when len\(args\) is 0`
}

func somePath(stack []int, top, nested bool) int {
	if top && len(stack) > 0 {
		return 0
	}
	if nested {
		return stack[len(stack)-1] // want `may be out of range when len\(stack\) is 0`
	}
	return 1
}

func panicsOnPurpose(s []int) {
	_ = s[len(s)] // want `s\[len\(s\)\] is always out of range`
}
